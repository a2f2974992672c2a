package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Each fix for a member that is a plain filter is followed, and ends in a working application. */
@ExtendWith(OutputCaptureExtension.class)
class MemberFixesTest {
  private static final Mended APP =
      Mended.of(
"""
import dev.chainsmith.runtime.*;
@EnableWebMvc
@ComponentScan
@ChainConfig
-@RequireFilter(filter = App.Versioned.class, pattern = "/old/**")
+@RequireFilter(filter = App.Versioned.class, pattern = "/t/moved")
@Chain(name = "t", pattern = {"/t/**", "/old/**"})
class App {
  static class Mark extends TrailFilter {
    Mark() {
      super("mark");
    }
  }
  @Chain(name = "partner", pattern = "/t/partner", matcher = Partner.class, unfiltered = true)
  interface Partner extends dev.chainsmith.runtime.RequestMatcher {}
-  @Bean @Profile("!no-matcher")
+  @Bean
  Partner partner() {
    return request -> true;
  }
-  @Bean @Profile("!switched-off")
+  @Bean
  @ChainMember(chain = "t", order = 9, pattern = "/t/needed")
  Filter needed() {
    return new TrailFilter("needed");
  }
  @ChainMember(chain = "t", order = 1)
  static class Token extends Mark {}
-  @ChainMember(chain = "t", order = 2, pattern = "/old/**")
+  @ChainMember(chain = "t", order = 2, pattern = "/t/moved")
  static class Versioned extends Mark {}
  @RestController
  static class Pages {
    @RequestMapping("/t/{any}")
    String trail(HttpServletRequest request) {
      return Trail.of(request);
    }
  }
  @RestController @Profile("!moved")
  static class Old {
-    @GetMapping("/old/a") void old() {}
  }

-  @Bean @Profile("registered")
-  FilterRegistrationBean<Token> leftOver(Token token) {
-    return new FilterRegistrationBean<>(token);
-  }
-  @Bean @Profile("proxy-again")
-  DelegatingFilterProxyRegistrationBean again() {
-    return new DelegatingFilterProxyRegistrationBean("chainsmithFilterChain");
-  }
-  @Bean @Profile("second-proxy")
-  Filter second(Token token) {
-    return FilterChainProxy.builder().filter("token", token).chain(ChainSpec.named("a")).member("token").build();
-  }
-  @Bean("chainsmithFilterChain") @Profile("name")
+  @Bean("renamed") @Profile("name")
  String other() {
    return "";
  }
-  @Bean @Profile("twin") @ChainMember(chain = "t", order = 3, optional = true)
-  Filter twin(Token token) {
-    return token;
-  }
  @Bean @Profile("!off")
-  @ChainMember(chain = "t", order = 4, pattern = "/t/off")
+  @ChainMember(chain = "t", order = 4, pattern = "/t/off", optional = true)
  Filter switched() {
    return new TrailFilter("switched");
  }

-  @ChainMember(chain = "t", order = 5, pattern = "/t/several", optional = true)
  static class Limit extends Mark {}
  @Configuration @Profile("several")
  static class Limits {
+    @ChainMember(chain = "t", order = 5, pattern = "/t/several", optional = true)
    @Bean Limit hourly() {
      return new Limit();
    }
+    @ChainMember(chain = "t", order = 6, pattern = "/t/several", optional = true)
    @Bean Limit daily() {
      return new Limit();
    }
  }
  @Configuration @Profile("rivals")
  static class Rivals {
    @Bean Token one() {
      return new Token();
    }
-    @Bean Token two() {
-      return new Token();
-    }
  }

-  @Component @Profile("stand-in")
  static class BetterToken extends Token {}
-  @Configuration @Profile("declared")
-  static class Declared {
-    @Bean QuietToken quiet() {
-      return new QuietToken();
-    }
-  }
-  static class QuietToken extends Token {}
+  @Configuration @Profile("stand-in | declared")
+  static class StandIn {
+    @Bean Token better() {
+      return new BetterToken();
+    }
+  }
+  @Component
  @ChainMember(chain = "t", order = 7, pattern = "/t/cousin")
  static class Audit extends Mark {}
  @Component @Profile("cousin")
  static class OtherAudit extends Audit {}
  @Configuration @Profile("hidden")
  static class Hidden {
-    @Bean @DependsOn("chainsmithFilterChain") Object hidden() {
+    @Bean Token hidden() {
      return new Token();
    }
  }

  @Bean @ChainMember(chain = "t", order = 8, methods = "DELETE")
  Filter admin() {
    return new TrailFilter("admin");
  }
  @Bean @Profile("method")
  HiddenHttpMethodFilter method() {
    return new HiddenHttpMethodFilter();
  }
  @Bean @Profile("forwarded")
  ForwardedHeaderFilter forwarded() {
    return new ForwardedHeaderFilter();
  }
+  @Bean @Profile("method | forwarded")
+  FilterRegistrationBean<Filter> ahead(OncePerRequestFilter rewriting) {
+    var registration = new FilterRegistrationBean<Filter>(rewriting);
+    registration.setOrder(-200);
+    return registration;
+  }

  @Bean @Profile("firewall")
  org.springframework.security.web.firewall.HttpFirewall springs() {
    var firewall = new org.springframework.security.web.firewall.StrictHttpFirewall();
    firewall.setAllowSemicolon(true);
    return firewall;
  }
+  @Bean @Profile("firewall")
+  HttpFirewall ours() {
+    return StrictHttpFirewall.builder().allowSemicolon(true).build();
+  }
}
""");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
registered   | stops | remove that registration or bean            | GET /t/a                 | mark
proxy-again  | stops | remove that registration or bean            | GET /t/a                 | mark
second-proxy | stops | remove that proxy                           | GET /t/a                 | mark
name         | stops | rename the other bean                       | GET /t/a                 | mark
twin         | stops | keep one member, and remove the other       | GET /t/a                 | mark
off          | stops | mark it optional = true                     | GET /t/off               | mark
switched-off | stops | Fix: switch it on, or                       | GET /t/needed            | mark needed
no-matcher   | stops | Fix: switch it on.                          | GET /t/partner           | ''
several      | stops | move @ChainMember from the class to each    | GET /t/several           | mark mark mark
rivals       | stops | Fix: keep one                               | GET /t/a                 | mark
stand-in     | stops | only by a @Bean method that returns Token   | GET /t/a                 | mark
declared     | warns | only by a @Bean method that returns Token   | GET /t/a                 | mark
cousin       | stops | make Audit a @Component                     | GET /t/cousin            | mark mark mark
hidden       | stops | declare its class as the return type        | GET /t/a                 | mark
method       | stops | such as setOrder(-200)                      | POST /t/a?_method=DELETE | mark admin
forwarded    | warns | such as setOrder(-200)                      | GET /t/a                 | mark
firewall     | warns | HttpFirewall with the same switches         | GET /t/a;v=1             | mark
moved        | warns | correct its pattern                         | GET /t/moved             | mark mark
""")
  void theFixWorks(
      String profile, String kind, String words, String request, String trail, CapturedOutput log)
      throws Exception {
    APP.provoke(profile, kind, words, log);

    try (Mended.Mocked app = APP.follow(profile, log)) {
      assertThat(app.send(request.split(" ", 2)[0], request.split(" ", 2)[1]))
          .isEqualTo(Reply.ok(trail));
    }
  }
}
