package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** A server with members in its application and no proxy does not start. */
class MissingProxyTest {
  private static final String MEMBER =
      """
      @ChainMember(dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
      class Token extends TrailFilter {
        Token() {
          super("token");
        }
      }

      @RestController
      class Page {
        @GetMapping("/")
        String page(HttpServletRequest request) {
          return Trail.of(request);
        }
      }
      """;

  private static final Compiled NOT_IMPORTED =
      Compiled.of(
          MEMBER
              + """
              @EnableAutoConfiguration
              @ComponentScan(useDefaultFilters = false)
              @Import(Page.class)
              class App {
                @Bean
                @Profile("by-hand")
                ServletContextInitializer byHand() {
                  return context -> FilterChainConfiguration.create().register(context);
                }

                @Bean
                @Profile("delegated")
                ServletContextInitializer delegated() {
                  return context -> context.addFilter("security", new DelegatingFilterProxy(FilterChainConfiguration.create()))
                      .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
                }

                @Bean
                @Profile("as-a-bean")
                Filter own() {
                  return FilterChainConfiguration.create();
                }
              }

              @EnableAutoConfiguration
              @Import(FilterChainConfiguration.class)
              class Reactive {
                @Bean
                org.springframework.http.server.reactive.HttpHandler handler() {
                  return (request, response) -> response.setComplete();
                }
              }
              """);

  @Test
  void aDelegatingProxyUnderAnyNameWillDo() throws Exception {
    try (BootApp app = NOT_IMPORTED.start("spring.profiles.active=delegated")) {
      assertThat(app.get("/")).isEqualTo(Reply.ok("token"));
    }
  }

  @Test
  void theProcessorNeverRan() {
    Compiled app = Compiled.withoutProcessor(MEMBER + "@SpringBootApplication class App {}");

    assertThat(app.refusal()).contains(".Token", "no filter would run", "processor");
    app.start("chainsmith.required=false").close();
    app.start("spring.main.web-application-type=none").close();

    String imported = "@SpringBootApplication @Import(FilterChainConfiguration.class) class App {}";
    try (BootApp processed = Compiled.of(MEMBER + imported).start()) {
      assertThat(processed.bean(FilterChainProxy.class).getFilters("/")).hasSize(1);
    }
  }

  @Test
  void anApplicationWithNoMembersStarts() throws Exception {
    try (BootApp app = Compiled.withoutProcessor("@SpringBootApplication class App {}").start()) {
      assertThat(app.get("/").status()).isEqualTo(404);
    }
  }

  @Test
  void theGeneratedClassIsNotImported() {
    assertThat(NOT_IMPORTED.refusal()).contains("@Import(FilterChainConfiguration.class)");
  }

  @Test
  void aProxyThatIsRegisteredByHandIsEnough() throws Exception {
    try (BootApp app = NOT_IMPORTED.start("spring.profiles.active=by-hand")) {
      assertThat(app.get("/")).isEqualTo(Reply.ok("token"));
    }
  }

  @Test
  void aProxyBeanThatMissesItsMembersDispatchesIsNot() {
    assertThat(NOT_IMPORTED.refusal("spring.profiles.active=as-a-bean"))
        .contains("token", "FORWARD", "own");
  }

  @Test
  void theGeneratedClassIsInAParentContext() {
    SpringApplicationBuilder child =
        new SpringApplicationBuilder(NOT_IMPORTED.type("App"))
            .parent(NOT_IMPORTED.type("FilterChainConfiguration"))
            .child(NOT_IMPORTED.type("App"))
            .web(WebApplicationType.SERVLET)
            .registerShutdownHook(false);

    assertThat(
            BootApp.refusal(
                () -> NOT_IMPORTED.inLoader(() -> new BootApp(child.run("--server.port=0")))))
        .contains("parent context");
  }

  @Test
  void theServerIsReactive() {
    List<Class<?>> sources = List.of(NOT_IMPORTED.type("Reactive"));

    assertThat(
            BootApp.refusal(
                () ->
                    NOT_IMPORTED.inLoader(
                        () -> BootApp.start(sources, "spring.main.web-application-type=reactive"))))
        .contains("reactive", "no filter would run");
  }
}
