package dev.chainsmith.it.spring;

import dev.chainsmith.sample.ShopApplication;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.MockMvc;

/** The whole application behind MockMvc runs the members that the server runs. */
@SpringBootTest(classes = ShopApplication.class)
@WithMockMvc
class MockMvcTest {
  @Autowired MockMvc mvc;

  @Test
  void routesAsTheServerDoes() throws Exception {
    ShopRoutes.verify(new MockMvcClient(mvc));
  }
}
