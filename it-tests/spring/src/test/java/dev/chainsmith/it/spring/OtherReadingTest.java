package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.DigestUtils;

/** Spring must not find a way to a guarded file or handler that the proxy did not see. */
class OtherReadingTest {
  private static final String ANT = "spring.mvc.pathmatch.matching-strategy=ant_path_matcher";
  private static final String PARSER = "spring.mvc.pathmatch.matching-strategy=path_pattern_parser";

  private static final Compiled SITE =
      Compiled.of(
              """
              import org.springframework.security.authorization.AuthorizationDecision;
              import org.springframework.security.web.access.intercept.*;
              import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
              import org.springframework.web.servlet.function.*;

              @SpringBootApplication
              @ChainConfig(strictTrailingSlash = true)
              class App implements WebMvcConfigurer {
                @Bean
                @ChainMember(order = 1, pattern = {"/admin/**", "/files/admin/**", "/index.html",
                    "/secret.html", "/routed/secret.html", "/mvc/mvc"})
                Filter token() {
                  return (in, out, chain) -> {
                    if (((HttpServletRequest) in).getHeader("X-Token") == null) {
                      ((HttpServletResponse) out).setStatus(401);
                    } else {
                      ((HttpServletResponse) out).addHeader("X-Ran", "token");
                      chain.doFilter(in, out);
                    }
                  };
                }

                @Bean
                @ChainMember(order = 2, dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD,
                    DispatcherType.INCLUDE, DispatcherType.ASYNC})
                Filter authorization() {
                  var denied = PathPatternRequestMatcher.withDefaults().matcher("/denied/**");
                  var filter = new AuthorizationFilter(
                      (user, request) -> new AuthorizationDecision(!denied.matches(request)));
                  return (in, out, chain) -> {
                    try {
                      filter.doFilter(in, out, chain);
                    } catch (org.springframework.security.access.AccessDeniedException e) {
                      out.getWriter().print("denied");
                    }
                  };
                }

                @Override
                public void addResourceHandlers(ResourceHandlerRegistry registry) {
                  registry.addResourceHandler("/files/**").addResourceLocations("classpath:/static/");
                }

                @Bean
                RouterFunction<ServerResponse> files() {
                  return RouterFunctions.resources(
                      "/routed/**", new org.springframework.core.io.ClassPathResource("static/"));
                }

                @RestController
                static class Pages {
                  @GetMapping("/go/{how}")
                  void go(@PathVariable String how, HttpServletRequest in, HttpServletResponse out)
                      throws Exception {
                    switch (how) {
                      case "forward" -> in.getRequestDispatcher("/denied/x").forward(in, out);
                      case "include" -> in.getRequestDispatcher("/denied/x").include(in, out);
                      default -> in.startAsync().dispatch("/denied/x");
                    }
                  }

                  @GetMapping({"/denied/x", "/admin/handler", "/mvc"})
                  String secret() {
                    return "secret";
                  }

                  @GetMapping("/names/{name}")
                  String name(@PathVariable String name) {
                    return name;
                  }
                }
              }
              """)
          .with("static/index.html", "secret")
          .with("static/secret.html", "secret")
          .with("static/admin/s.html", "secret")
          .with("static/open page.html", "open")
          .with("static/secret-notes.html", "open");

  /** Boot 4.2 has only the parser. */
  static List<String> matchers() {
    return Compiled.ON_BOOT_3 ? List.of(PARSER, ANT) : List.of(PARSER);
  }

  @ParameterizedTest
  @MethodSource("matchers")
  void noSpellingGetsPastTheGuard(String matcher) throws Exception {
    String md5 = DigestUtils.md5DigestAsHex("secret".getBytes(UTF_8));
    try (BootApp app =
        SITE.start(
            matcher,
            "server.servlet.encoding.force-request=false",
            "spring.servlet.encoding.force-request=false",
            "spring.web.resources.chain.strategy.content.enabled=true",
            "spring.web.resources.chain.strategy.fixed.enabled=true",
            "spring.web.resources.chain.strategy.fixed.paths=/admin/**,/v1/**",
            "spring.web.resources.chain.strategy.fixed.version=v1")) {
      for (String path :
          List.of(
              "/%20admin/s.html",
              "/%20/admin/s.html",
              "/%20%20/%20admin/s.html",
              "/%20./admin/s.html",
              "/files/%20admin/s.html",
              "/secret.html/",
              "/routed/secret.html/",
              "/secret-" + md5 + ".html",
              "/v1/admin/s.html")) {
        assertThat(app.get(path).body()).as(path).isNotEqualTo("secret");
      }
      // In this code page, "a" is a slash.
      assertThat(app.get("/admin%61handler", "Content-Type", "text/plain;charset=IBM037").body())
          .isNotEqualTo("secret");

      assertThat(app.get("/admin/s.html", "X-Token", "a")).isEqualTo(Reply.ok("secret"));
      assertThat(app.get("/open%20page.html")).isEqualTo(Reply.ok("open"));
      assertThat(app.get("/secret-notes.html").status()).isIn(200, 404);
      assertThat(app.get("/names/%20ada")).isEqualTo(Reply.ok(" ada"));
      assertThat(app.get("/missing.html").status()).isEqualTo(404);
    }
  }

  @ParameterizedTest
  @MethodSource("matchers")
  void theServletsOwnPathIsNotAlsoAHandlersPath(String matcher) throws Exception {
    try (BootApp app = SITE.start(matcher, "spring.mvc.servlet.path=/mvc")) {
      assertThat(app.get("/mvc/mvc", "X-Token", "a")).isEqualTo(Reply.ok("secret"));
      assertThat(app.get("/mvc").body()).isNotEqualTo("secret");
    }
  }

  @Test
  void aLaterDispatchIsJudgedByItsOwnPath() throws Exception {
    try (BootApp app = SITE.start()) {
      for (String how : List.of("forward", "include", "async")) {
        assertThat(app.get("/go/" + how).body()).as(how).isEqualTo("denied");
      }
    }
  }

  @Test
  void bootsWelcomePageGetsTheFiltersOfItsFile() throws Exception {
    try (BootApp app = SITE.start()) {
      assertThat(app.get("/").status()).isEqualTo(401);
      assertThat(app.get("/", "X-Token", "a")).isEqualTo(Reply.ok("secret"));
    }
  }
}
