package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Which of Spring Security's test helpers reach its filters when each is a member by itself. */
@Tag("extended")
class SingleFilterHelpersTest {
  @Test
  void areThoseThatTheManualNames() {
    Compiled tests =
        Compiled.withoutProcessor(
            Compiled.TEST_IMPORTS
                + """
                import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.*;

                @SpringBootTest(classes = dev.chainsmith.sample.ShopApplication.class, properties = "%s")
                @AutoConfigureMockMvc
                class Helpers {
                  @Autowired MockMvc mvc;

                  @Test
                  void realCredentialsWork() throws Exception {
                    mvc.perform(get("/account").with(httpBasic("ada", "secret"))).andExpect(status().isOk());
                  }

                  @Test
                  @org.springframework.security.test.context.support.WithMockUser(roles = "OWNER")
                  void theOthersDoNot() throws Exception {
                    mvc.perform(get("/account")).andExpect(status().isUnauthorized());
                    mvc.perform(get("/account").with(user("ada").roles("OWNER"))).andExpect(status().isUnauthorized());
                    mvc.perform(get("/account").with(jwt())).andExpect(status().isUnauthorized());
                    mvc.perform(post("/account").with(httpBasic("ada", "secret")).with(csrf()))
                        .andExpect(status().isForbidden());
                  }
                }
                """
                    .formatted(Compiled.EXTENDED_WITHOUT_SECURITY));

    assertThat(tests.passedTests("Helpers")).isEqualTo(2);
  }
}
