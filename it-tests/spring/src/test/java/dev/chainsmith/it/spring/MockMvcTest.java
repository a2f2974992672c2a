package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.sample.ShopApplication;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;

/** The whole application behind MockMvc runs the members that the server runs. */
@SpringBootTest(classes = ShopApplication.class)
@WithMockMvc
class MockMvcTest {
  @Autowired MockMvc mvc;

  @Test
  void aPathVariableMayHoldAnyLetter() throws Exception {
    assertThat(
            mvc.perform(MockMvcRequestBuilders.get("/shelf/{id}", "\u00c4rger"))
                .andReturn()
                .getResponse()
                .getContentAsString())
        .isEqualTo("REQUEST session ordinary");
    assertThat(new MockMvcClient(mvc).get("/shelf/%C2%84").status()).isEqualTo(400);
  }

  @Test
  void routesAsTheServerDoes() throws Exception {
    ShopRoutes.verify(new MockMvcClient(mvc));
  }
}
