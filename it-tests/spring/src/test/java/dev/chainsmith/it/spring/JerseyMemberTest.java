package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Jersey's filter, which asks the container for its own registration. */
@Tag("extended")
class JerseyMemberTest {
  private static final Compiled GUARDED =
      Compiled.of(
          """
          import jakarta.ws.rs.*;
          import org.glassfish.jersey.server.ResourceConfig;
          import org.glassfish.jersey.servlet.ServletContainer;

          @SpringBootApplication
          @ChainConfig(guards = SecurityFilterChain.class, mountedAt = "/api", unguarded = {"/api/open", "/actuator/**"})
          public class App {
            @Bean
            @ChainMember PERMIT_ALL

            @Bean
            RegistrationBean jersey(@Value("${as.filter:false}") boolean asFilter) {
              var jersey = new ServletContainer(new ResourceConfig(Orders.class));
              return asFilter ? new FilterRegistrationBean<>(jersey) : new ServletRegistrationBean<>(jersey, "/api/*");
            }

            @Path("/")
            public static class Orders {
              @GET @Path("orders")
              public String list() {
                return "orders";
              }

              @GET @Path("open") @Unguarded("It is for all")
              public String open() {
                return "open";
              }
            }
          }
          """);

  @Test
  void aPermitAllOpensOnlyTheResourcesThatAreUnguarded() throws Exception {
    try (BootApp app = GUARDED.start("spring.autoconfigure.exclude=")) {
      assertThat(app.get("/api/orders").status()).isEqualTo(401);
      assertThat(app.get("/api/open")).isEqualTo(Reply.ok("open"));
    }
    try (BootApp app = GUARDED.start("spring.autoconfigure.exclude=", "as.filter=true")) {
      assertThat(app.get("/orders").status()).isEqualTo(401);
      assertThat(app.get("/open")).isEqualTo(Reply.ok("open"));
    }
  }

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
      assertThat(app.get("/jersey/orders").status()).isEqualTo(404);
    }
  }
}
