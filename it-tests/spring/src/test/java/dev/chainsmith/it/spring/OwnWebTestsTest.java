package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The web tests that an application has without us still pass, or are told the way that does. */
@Tag("extended")
class OwnWebTestsTest {
  private static final Compiled APP =
      Compiled.of(
"""
@SpringBootApplication
@Import(FilterChainConfiguration.class)
@ChainConfig(guards = SecurityFilterChain.class, unguarded = "/actuator/**")
class App {
  @Bean @Profile("left-over")
  FilterRegistrationBean<Log> again(Log log) {
    return new FilterRegistrationBean<>(log);
  }
}
@Service
class Keys {}
@Configuration
class Security {
  Security(Keys keys) {}
  @Bean @ChainMember(chain = "api", order = 2, pattern = "/api/**")
  SecurityFilterChain api(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
        .httpBasic(basic -> basic.realmName("production")).build();
  }
}
@Component @ChainMember(chain = "*", order = 1)
class Log extends TrailFilter {
  Log() {
    super("log");
  }
}
@RestController
class Orders {
  @GetMapping("/api/orders")
  String all(HttpServletRequest request) {
    return Trail.of(request);
  }
}
""")
          .withTests(
"""
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.*;
import static org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.*;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.*;
import org.springframework.test.context.TestPropertySource;
import org.springframework.web.context.WebApplicationContext;

@TestPropertySource(properties = "spring.autoconfigure.exclude=")
abstract class Base {
  @Autowired MockMvc mvc;
}
abstract class Open extends Base {
  @Test
  void isOpenAndKeepsTheOtherMembers() throws Exception {
    mvc.perform(get("/api/orders")).andExpect(status().isOk()).andExpect(content().string("log"));
  }
}
@TestConfiguration
class PermitAll {
  @Bean PERMIT_ALL
}
@WebMvcTest(Orders.class) @Import(PermitAll.class)
class OwnChain extends Open {}

@WebMvcTest(Orders.class)
@TestPropertySource(properties = "WITHOUT_SECURITY")
class NoSecurity extends Open {}

@WebMvcTest(controllers = Orders.class,
    excludeFilters = @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Security.class))
class NoConfiguration extends Base {
  @Test
  void getsBootsOwnChain() throws Exception {
    mvc.perform(get("/api/orders").accept("application/json")).andExpect(status().isUnauthorized());
    mvc.perform(get("/api/orders").with(user("ann"))).andExpect(content().string("log"));
  }
}

@RestController
class OnlyInTests {
  @GetMapping("/probe")
  String probe() {
    return "probe";
  }
}
@WebMvcTest @Import(Keys.class)
class Production extends Base {
  @Autowired WebApplicationContext context;
  @Test
  void keepsItsGuard() throws Exception {
    mvc.perform(get("/api/orders")).andExpect(status().isUnauthorized());
    webAppContextSetup(context).apply(springSecurity()).build().perform(get("/api/orders")).andExpect(status().isUnauthorized());
  }
  @Test
  void byHand() throws Exception {
    webAppContextSetup(context).build().perform(get("/api/orders")).andExpect(status().isOk());
  }
  @Test
  void aControllerOfItsOwn() throws Exception {
    mvc.perform(get("/probe")).andExpect(content().string("probe"));
  }
}

@SpringBootTest(properties = {"spring.profiles.active=left-over", "spring.autoconfigure.exclude="})
class LeftOver {
  @Test
  void starts() {}
}
@SpringBootTest @AutoConfigureMockMvc @Import(PermitAll.class)
class Whole extends Open {}
@SpringBootTest @AutoConfigureMockMvc(addFilters = false)
class WholeWithoutFilters extends Base {
  @Test
  void isOpen() throws Exception {
    mvc.perform(get("/api/orders")).andExpect(status().isOk());
  }
}
"""
                  .replace("WITHOUT_SECURITY", Compiled.EXTENDED_WITHOUT_SECURITY));

  @ParameterizedTest
  @CsvSource({"OwnChain, 1", "NoSecurity, 1", "NoConfiguration, 1", "Production, 3"})
  void aSlicePasses(String tests, int count) {
    assertThat(APP.passedTests(tests)).isEqualTo(count);
  }

  @Test
  void aWholeApplicationWithATestsChainIsToldTheWay() {
    assertThatThrownBy(() -> APP.passedTests("Whole"))
        .hasStackTraceContaining(
            "make the test a @WebMvcTest, or remove that bean and write @AutoConfigureMockMvc(addFilters = false)");
    assertThat(APP.passedTests("WholeWithoutFilters")).isOne();
  }

  @Test
  void aLeftOverRegistrationStopsTheTestAsItWouldTheServer() {
    assertThatThrownBy(() -> APP.passedTests("LeftOver"))
        .hasStackTraceContaining(
            "log would run twice: it is also registered with the server, as again");
  }

  @Test
  void aRealServerAllowsNoneOfIt() {
    String secured = "spring.autoconfigure.exclude=";
    assertThat(APP.refusal(secured))
        .contains("OnlyInTests.probe() on /probe needs")
        .doesNotContain("only tests");

    List<Class<?>> sources = List.of(APP.type("App"), APP.type("PermitAll"));
    assertThat(BootApp.refusal(() -> APP.inLoader(() -> BootApp.start(sources, secured))))
        .contains("bean all is no member");
  }
}
