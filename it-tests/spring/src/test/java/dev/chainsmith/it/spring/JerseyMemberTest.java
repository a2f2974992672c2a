package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Jersey's filter, which asks the container for its own registration. */
@Tag("extended")
class JerseyMemberTest {
  @Test
  void servesItsResourcesBelowItsPattern() throws Exception {
    Compiled compiled =
        Compiled.of(
            """
            import org.glassfish.jersey.server.ResourceConfig;
            import org.glassfish.jersey.servlet.ServletContainer;

            @SpringBootApplication
            @Chain(name = "api", pattern = "/api/**")
            public class App {
              @Bean
              @ChainMember(chain = "api", order = 1)
              Filter token() {
                return new TrailFilter("token");
              }

              @Bean
              @ChainMember(chain = "api", order = 2)
              Filter jersey() {
                return new ServletContainer(new ResourceConfig(Orders.class));
              }

              @jakarta.ws.rs.Path("/orders")
              public static class Orders {
                @jakarta.ws.rs.GET
                public String list(@jakarta.ws.rs.core.Context HttpServletRequest request) {
                  return "orders behind " + Trail.of(request);
                }
              }
            }
            """);
    try (BootApp app = compiled.start(Compiled.EXTENDED_WITHOUT_SECURITY)) {
      assertThat(app.get("/api/orders")).isEqualTo(Reply.ok("orders behind token"));
      assertThat(app.get("/orders").status()).isEqualTo(404);
    }
  }
}
