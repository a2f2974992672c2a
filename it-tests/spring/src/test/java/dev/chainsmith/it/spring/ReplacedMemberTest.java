package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What an application's test replaces or excludes is replaced, or the log says why not. */
@ExtendWith(OutputCaptureExtension.class)
class ReplacedMemberTest {
  private static final Compiled APP =
      Compiled.of(
          Compiled.TEST_IMPORTS
              + """
              import org.springframework.test.context.bean.override.convention.TestBean;

              @SpringBootApplication
              @Import(FilterChainConfiguration.class)
              class App {
                @Bean
                @ChainMember(order = 2)
                Filter limit() {
                  return new TrailFilter("limit");
                }
              }

              @Component
              @ChainMember(order = 1)
              class Token extends TrailFilter {
                Token() {
                  super("token");
                }
              }

              @Component
              @ChainMember(order = 3, optional = true)
              class Debug extends TrailFilter {
                Debug() {
                  super("debug");
                }
              }

              @RestController
              class Page {
                @GetMapping("/")
                String page(HttpServletRequest request) {
                  return Trail.of(request);
                }
              }

              @SpringBootTest(properties = "spring.main.allow-bean-definition-overriding=true")
              @AutoConfigureMockMvc
              class ByName {
                @TestConfiguration
                static class Stubs {
                  @Bean
                  Filter token() {
                    return new TrailFilter("stub1");
                  }

                  @Bean
                  Filter limit() {
                    return new TrailFilter("stub2");
                  }
                }

                @Test
                void runs(@Autowired MockMvc mvc) throws Exception {
                  mvc.perform(get("/")).andExpect(content().string("stub1 stub2 debug"));
                }
              }

              @SpringBootTest
              @AutoConfigureMockMvc
              class ByOverride {
                @TestBean Token token;

                static Token token() {
                  return new Token() {
                    @Override
                    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
                        throws IOException, ServletException {
                      new TrailFilter("stub").doFilter(in, out, chain);
                    }
                  };
                }

                @Test
                void runs(@Autowired MockMvc mvc) throws Exception {
                  mvc.perform(get("/")).andExpect(content().string("stub limit debug"));
                }
              }

              @WebMvcTest(excludeFilters = @ComponentScan.Filter(
                  type = FilterType.ASSIGNABLE_TYPE, classes = {Token.class, Debug.class}))
              class Excluding {
                @Test
                void runs(@Autowired MockMvc mvc) throws Exception {
                  mvc.perform(get("/")).andExpect(content().string("token limit"));
                }
              }
              """);

  @Test
  void aBeanOfTheSameNameReplacesAMember(CapturedOutput output) {
    assertThat(APP.passedTests("ByName")).isOne();
    assertThat(output).contains("Token) is replaced by", "App.limit()) is replaced by");
  }

  @Test
  void soDoesABeanOverride() {
    assertThat(APP.passedTests("ByOverride")).isOne();
  }

  @Test
  void anExcludedMemberIsLeftOutIfItIsOptional(CapturedOutput output) {
    assertThat(APP.passedTests("Excluding")).isOne();
    assertThat(output).contains("Token) was excluded or not scanned, but its chains need it");
  }
}
