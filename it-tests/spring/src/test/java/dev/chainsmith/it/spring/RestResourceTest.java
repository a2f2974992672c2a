package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A Jakarta REST request is judged by the method that Jersey matched. */
@Tag("deployed")
class RestResourceTest {
  private static final String SECURITY = "spring.autoconfigure.exclude=";
  private static final String AT_API = "spring.jersey.application-path=/api";
  private static final String ADA = Client.basic("ada", "secret");

  private static final String LIBRARY =
      """
      import jakarta.ws.rs.*;
      class Library {
        @Path("/library")
        public static class Shelf {
          @GET @Path("listed") public String listed() { return "listed"; }
          @GET @Path("shut") public String shut() { return "shut"; }
          @GET @Path("open") @Unguarded("It is for all") public String open() { return "open"; }
        }
      }
      """;

  private static final String SOURCE =
      """
      import jakarta.ws.rs.*;
      import jakarta.ws.rs.core.Response;
      import org.glassfish.jersey.server.ResourceConfig;
      @SpringBootApplication
      @ChainConfig(%s mountedAt = "/api")
      public class App {
        @Bean
        ResourceConfig jersey(@Value("${services:true}") boolean services) {
          return new ResourceConfig(Items.class, Library.Shelf.class, CatchAll.class)
              .property("jakarta.ws.rs.loadServices", services);
        }
        %s
        public static class CatchAll implements jakarta.ws.rs.ext.ExceptionMapper<Exception> {
          public Response toResponse(Exception thrown) {
            return thrown instanceof WebApplicationException known ? known.getResponse() : Response.serverError().build();
          }
        }
        @Path("/items")
        public static class Items {
          @GET @Path("{id}") @Unguarded("Anyone may look") public String one() { return "one"; }
          @GET @Path("export") %s public String export() { return "export"; }
          @Path("7/parts") %3$s public Parts parts() { return new Parts(); }
        }
        public static class Parts {
          @GET public String all() { return "parts"; }
        }
      }
      """;

  private static final String OPEN_CHAIN =
      """
      @Bean @ChainMember PERMIT_ALL
      @Bean
      UserDetailsService users() {
        return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
      }
      """;

  private static final Compiled GUARDED =
      Compiled.withLibrary(
          LIBRARY,
          SOURCE.formatted(
              "guards = SecurityFilterChain.class, unguarded = {\"GET /api/items/{id}\", \"/api/library/listed\", \"/{a}/{b}/{c}\"},",
              OPEN_CHAIN,
              ""));

  private static final Compiled BEHIND =
      Compiled.withLibrary(
          LIBRARY, SOURCE.formatted("", OPEN_CHAIN, "@Behind(SecurityFilterChain.class)"));

  @ParameterizedTest
  @ValueSource(strings = {"servlet", "filter"})
  void eachResourceNeedsWhatItsOwnMethodDoes(String type) throws Exception {
    try (BootApp app = GUARDED.start(SECURITY, AT_API, "spring.jersey.type=" + type)) {
      verifyItems(app);
      assertThat(app.get("/api/library/listed")).isEqualTo(Reply.ok("listed"));
      assertThat(app.get("/api/library/open")).isEqualTo(Reply.ok("open"));
      assertThat(app.get("/api/library/shut").status()).isEqualTo(401);
      String[] preflight = {
        "Origin", "http://other.example", "Access-Control-Request-Method", "GET"
      };
      assertThat(app.send("OPTIONS", "/api/items/export", preflight).status()).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spring.jersey.type=filter", "services=true", "services=false"})
  void behindASecurityChainAsksForAUser(String setting) throws Exception {
    try (BootApp app = BEHIND.start(SECURITY, AT_API, setting)) {
      verifyItems(app);
      assertThat(app.get("/api/library/shut")).isEqualTo(Reply.ok("shut"));
    }
  }

  @Test
  void aRuntimeThatDoesNotCheckIsJudgedByEveryResourceThatItMayChoose() throws Exception {
    try (BootApp app = GUARDED.start(SECURITY, AT_API, "services=false")) {
      verifyItems(app);
    }
    try (BootApp app =
        BEHIND.start(
            SECURITY,
            "spring.jersey.application-path=/v2",
            "services=false",
            "spring.jersey.type=filter")) {
      assertThat(app.get("/v2/items/export").status()).isEqualTo(401);
      assertThat(app.get("/v2/items/export", "Authorization", ADA)).isEqualTo(Reply.ok("export"));
    }
  }

  private static void verifyItems(Client app) throws Exception {
    assertThat(app.get("/api/items/7")).isEqualTo(Reply.ok("one"));
    assertThat(app.get("/api/items/export").status()).isEqualTo(401);
    assertThat(app.get("/api/items/7/parts").status()).isEqualTo(401);
    assertThat(app.get("/api/items/export", "Authorization", ADA)).isEqualTo(Reply.ok("export"));
  }

  @Test
  void aFilterThatAPropertyHasMovedIsJudged() throws Exception {
    String token =
        """
        @Bean @ChainMember(pattern = "/api/**")
        Filter token() { return new TrailFilter("token"); }
        """;
    Compiled compiled =
        Compiled.withLibrary(LIBRARY, SOURCE.formatted("guards = Filter.class,", token, ""));
    try (BootApp app =
        compiled.start("spring.jersey.application-path=/v2", "spring.jersey.type=filter")) {
      assertThat(app.get("/v2/items/export").status()).isEqualTo(403);
      assertThat(app.get("/v2/items/7")).isEqualTo(Reply.ok("one"));
    }
  }

  /** It registers its proxy by hand, so no check of Spring's is there to help. */
  private static final Compiled TENANTS =
      Compiled.of(
          """
          import jakarta.ws.rs.*;
          import org.glassfish.jersey.server.ResourceConfig;
          import org.glassfish.jersey.servlet.ServletContainer;
          @ChainConfig(mountedAt = "/api")
          public class App {
            @ChainMember(pattern = "/api/{tenant}/users/{id}")
            public static class Owner extends HttpFilter {
              protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain) {
                out.setStatus(401);
              }
            }
            @Path("{tenant}/users/{id}")
            public static class Users {
              @DELETE @Behind(Owner.class)
              public String remove(@PathParam("tenant") String tenant) { return "removed from " + tenant; }
            }
          }
          class Root {}
          class Filters {}
          class Web {}
          class Servlets implements java.util.function.Consumer<ServletContext> {
            public void accept(ServletContext server) {
              var jersey = new ServletContainer(new ResourceConfig(App.Users.class));
              server.addFilter("chains", FilterChainConfiguration.create()).addMappingForUrlPatterns(null, false, "/*");
              if (server.getInitParameter("filter") == null) server.addServlet("jersey", jersey).addMapping("/api/*");
              else server.addFilter("jersey", jersey).addMappingForUrlPatterns(null, true, "/api/*");
            }
          }
          """
              + Deployed.GLUE);

  @ParameterizedTest
  @EnumSource(names = {"BOOT_ON_TOMCAT", "BOOT_ON_JETTY"})
  void anEscapeInTheMountShiftsNoSegment(Deployed deployed, @TempDir Path folder) throws Exception {
    for (String form : new String[] {"servlet", "filter"}) {
      try (Running app =
          deployed.start(
              TENANTS,
              folder,
              Compiled.EXTENDED_WITHOUT_SECURITY,
              "chainsmith.required=false",
              "server.servlet.context-path=/shop",
              "server.servlet.context-parameters." + form + "=true")) {
        assertThat(app.send("DELETE", "/shop/api/a/users/7").status()).isEqualTo(401);
        assertThat(app.send("DELETE", "/shop/api/%61/users/7").status()).isEqualTo(401);
        assertThat(app.send("DELETE", "/shop/%61pi/users/7").status()).isEqualTo(400);
        assertThat(app.send("DELETE", "/%73hop/api/users/7").status()).isIn(400, 404);
      }
    }
  }
}
