package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a container serves by itself needs a guard or an excuse, whether or not it seems to exist.
 */
@Tag("deployed")
class ContainerTargetTest {
  private static final String[] SETTINGS = {
    "spring.autoconfigure.exclude=",
    "spring.mvc.servlet.path=/mvc",
    "server.servlet.register-default-servlet=true"
  };
  private static final String ADA = Client.basic("ada", "secret");

  private static final Compiled APP =
      Compiled.of(
          """
          class Root {}
          @Import(FilterChainConfiguration.class)
          @ChainConfig(guards = SecurityFilterChain.class, unguarded = "/open/**")
          class Filters {
            @Bean @ChainMember PERMIT_ALL
            @Bean
            UserDetailsService users() {
              return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
            }
            @Bean
            org.springframework.context.ApplicationListener<org.springframework.boot.context.event.ApplicationReadyEvent> late(ServletContext server) {
              return ready -> {
                if (server.getAttribute(org.apache.catalina.Globals.RESOURCES_ATTR) instanceof org.apache.catalina.WebResourceRoot root) {
                  org.apache.catalina.startup.Tomcat.addServlet(root.getContext(), "late", new HttpServlet() {
                    protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
                  }).addMapping("/late");
                }
              };
            }
          }
          @Controller
          class Web {
            @Unguarded("It is for all") @GetMapping("/view")
            void view(HttpServletRequest in, HttpServletResponse out) throws Exception {
              in.getRequestDispatcher("/WEB-INF/report.jsp").forward(in, out);
            }
          }
          class Servlets implements java.util.function.Consumer<ServletContext> {
            public void accept(ServletContext server) {
              if (server.getServerInfo().contains("Tomcat")) {
                server.addJspFile("report", "/WEB-INF/report.jsp").addMapping("/report/*");
                var listing = server.addServlet("listing", new org.apache.catalina.servlets.DefaultServlet());
                listing.setInitParameter("listings", "true");
                listing.addMapping("/folder/*");
              }
            }
          }
          """
              + Deployed.GLUE);

  @TempDir private Path folder;

  @BeforeEach
  void writePages() throws Exception {
    for (String name :
        new String[] {"WEB-INF/report.jsp", "folder/a.txt", "docs/index.html", "open/index.html"}) {
      Path file = folder.resolve("app").resolve(name);
      Files.createDirectories(file.getParent());
      Files.writeString(file, "page");
    }
  }

  @Test
  void onTomcat() throws Exception {
    try (Running app = Deployed.BOOT_ON_TOMCAT.start(APP, folder, SETTINGS)) {
      for (String url : new String[] {"/report/7", "/folder/", "/docs/index.html", "/late"}) {
        assertThat(app.status(url)).as(url).isEqualTo(401);
        assertThat(app.status(url, "Authorization", ADA)).as(url).isEqualTo(200);
      }
      assertThat(app.get("/mvc/view")).isEqualTo(Reply.ok("page"));
      assertThat(app.get("/open/index.html")).isEqualTo(Reply.ok("page"));
      assertThat(app.status("/missing.jsp")).isEqualTo(404);
    }
  }

  @Test
  void onJetty() throws Exception {
    try (Running app = Deployed.BOOT_ON_JETTY.start(APP, folder, SETTINGS)) {
      assertThat(app.status("/docs/")).isEqualTo(401);
      assertThat(app.get("/docs/", "Authorization", ADA)).isEqualTo(Reply.ok("page"));
      assertThat(app.get("/open/")).isEqualTo(Reply.ok("page"));
    }
  }
}
