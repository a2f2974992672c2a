package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing runs in a member's place, or beside it, unless that is plainly meant. */
class StandInTest {
  private static final Compiled APP =
      Compiled.of(
          """
          @SpringBootApplication
          @ChainConfig
          class App {
            @ChainMember(order = 1)
            static class Token extends TrailFilter {
              Token() {
                this("token");
              }

              Token(String mark) {
                super(mark);
              }
            }

            @Component
            @Profile("audit")
            static class Audit extends Token {
              Audit() {
                super("audit");
              }
            }

            @Configuration
            @Profile("bean")
            static class Declaring {
              @Bean({"token", "alias"})
              Token token() {
                return new Token("declared") {};
              }
            }

            @Profile("dev")
            @ChainMember(order = 2, optional = true)
            static Filter devLogin() {
              return new TrailFilter("dev");
            }

            @ConditionalOnProperty("tools")
            static class Tools {
              @ChainMember(order = 3, optional = true)
              static Filter tool() {
                return new TrailFilter("tool");
              }
            }

            @Profile("!bare")
            @ChainMember(order = 4, pattern = "/needed")
            static Filter needed() {
              return new TrailFilter("needed");
            }

            @Bean
            @ConditionalOnProperty("again")
            FilterRegistrationBean<Filter> again(@Value("${again}") String how, Token token) {
              var composite = new CompositeFilter();
              composite.setFilters(List.of(token));
              var registration = new FilterRegistrationBean<Filter>(switch (how) {
                case "springs" -> new DelegatingFilterProxy("token");
                case "alias" -> new DelegatingFilterProxy("alias");
                case "instance" -> new DelegatingFilterProxy(token);
                case "ours" -> new dev.chainsmith.runtime.DelegatingFilterProxy("token");
                case "composite" -> composite;
                case "proxy" -> FilterChainConfiguration.create();
                default -> new DelegatingFilterProxy();
              });
              registration.setName(how.equals("name") ? "token" : "again");
              if (how.equals("parameter")) {
                registration.addInitParameter("targetBeanName", "token");
              }
              return registration;
            }

            @Bean
            @Profile("raw")
            ServletContextInitializer raw() {
              return context -> context.addFilter("token", new DelegatingFilterProxy())
                  .addMappingForUrlPatterns(null, false, "/*");
            }

            @Bean
            @Profile("own-proxy")
            dev.chainsmith.runtime.FilterChainProxy own() {
              return FilterChainConfiguration.create();
            }

            @Bean
            @Profile("other-proxy")
            dev.chainsmith.runtime.FilterChainProxy other() {
              return dev.chainsmith.runtime.FilterChainProxy.builder()
                  .filter("other", new TrailFilter("other"))
                  .chain(dev.chainsmith.runtime.ChainSpec.named("all"))
                  .member("other")
                  .build();
            }

            @RestController
            static class Page {
              @GetMapping("/")
              String page(HttpServletRequest request) {
                return Trail.of(request);
              }
            }
          }
          """);

  @ParameterizedTest
  @CsvSource({
    "spring.profiles.active=none, token",
    "spring.profiles.active=dev, token dev",
    "tools=true, token tool",
    "spring.profiles.active=bean, declared",
    "'spring.profiles.active=bean,audit', declared audit",
    "spring.profiles.active=other-proxy, token other"
  })
  void runsWhatIsSwitchedOn(String property, String trail) throws Exception {
    try (BootApp app = APP.start(property)) {
      assertThat(app.get("/")).isEqualTo(Reply.ok(trail));
    }
  }

  @Test
  void aRequiredFactoryThatIsSwitchedOffStopsStartUp() {
    assertThat(APP.refusal("spring.profiles.active=bare")).contains("needed", "switched it off");
  }

  @Test
  void aSubclassDoesNotTakeTheMembersPlace() {
    assertThat(APP.refusal("spring.profiles.active=audit"))
        .contains("Member token", "App$Audit", "subclass");
  }

  @ParameterizedTest
  @ValueSource(strings = {"springs", "alias", "instance", "ours", "composite", "name", "parameter"})
  void aMemberThatIsRegisteredInsideAnotherFilterStopsStartUp(String how) {
    assertThat(APP.refusal("spring.profiles.active=bean", "again=" + how))
        .contains("token would run twice");
  }

  @Test
  void soDoesOneThatIsRegisteredWithTheServerItself() {
    assertThat(APP.refusal("spring.profiles.active=bean,raw")).contains("token would run twice");
  }

  @Test
  void aSecondProxyWithTheSameMembersStopsStartUp() {
    assertThat(APP.refusal("spring.profiles.active=own-proxy"))
        .contains("would run twice", "own", "CleanUpHook");
    assertThat(APP.refusal("again=proxy")).contains("would run twice", "again", "CleanUpHook");
  }
}
