package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.WebXml.dispatcher;
import static dev.chainsmith.it.spring.WebXml.filter;
import static dev.chainsmith.it.spring.WebXml.parameter;
import static dev.chainsmith.it.spring.WebXml.root;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.runtime.DelegatingFilterProxy;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.sample.ShopController;
import dev.chainsmith.sample.TrailFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.WebApplicationContextUtils;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer;

/**
 * Plain Spring behind a delegating proxy. It runs with neither Boot nor Security on the class path.
 */
@Tag("without-boot")
@Chain(name = "plain", pattern = "/plain/**")
class WithoutBootTest {
  private static final String OURS = "dev.chainsmith.runtime.DelegatingFilterProxy";
  private static final String SPRINGS = "org.springframework.web.filter.DelegatingFilterProxy";
  private static final String DISPATCHER_CONTEXT =
      "org.springframework.web.servlet.FrameworkServlet.CONTEXT.mvc";

  @TempDir Path folder;

  @Import(Events.class)
  static class Members {
    @Bean
    @ChainMember(chain = "plain", optional = true)
    Filter guard(Events events) {
      return new LifecycleTest.Plain(events);
    }
  }

  @Import({TestFilterChainConfiguration.class, Members.class})
  static class Chains {}

  @Import({TestFilterChainConfiguration.class, Mvc.class})
  static class MvcWithoutMembers {}

  @EnableWebMvc
  @Import(ShopController.class)
  static class Mvc {}

  @Import({Chains.class, Mvc.class})
  static class MvcWithChains {}

  @Import(Events.class)
  static class Target {
    @Bean
    Filter target(Events events) {
      return new LifecycleTest.Plain(events);
    }
  }

  @Import(Mvc.class)
  static class MvcWithTarget {
    @Bean
    Filter target() {
      return new TrailFilter("dispatcher's");
    }
  }

  @BeforeAll
  static void bootAndSecurityAreAbsent() {
    assertThat(ClassUtils.isPresent("org.springframework.boot.SpringApplication", null)).isFalse();
    assertThat(ClassUtils.isPresent("org.springframework.security.core.Authentication", null))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({OURS + ", false", OURS + ", true", SPRINGS + ", false", SPRINGS + ", true"})
  void webXmlFindsTheProxyInTheRootContextAndMembersLiveOnce(String proxy, String lifecycle)
      throws Exception {
    Events events;
    try (PlainTomcat server =
        deploy(
            root(Chains.class),
            dispatcher(Mvc.class),
            filter(FilterChainProxy.NAME, proxy, parameter("targetFilterLifecycle", lifecycle)))) {
      events = rootEvents(server);
      assertThat(events.all()).containsExactly("init guard null on Apache Tomcat");
      verifyRoutes(server);
    }
    assertThat(events.all()).containsExactly("init guard null on Apache Tomcat", "destroy");
  }

  @ParameterizedTest
  @ValueSource(strings = {OURS, SPRINGS})
  void webXmlFindsTheProxyInTheDispatcherContextByTargetBeanName(String proxy) throws Exception {
    try (PlainTomcat server =
        deploy(
            dispatcher(MvcWithChains.class),
            filter("security", proxy, parameter("targetBeanName", FilterChainProxy.NAME)))) {
      verifyRoutes(server);
    }
  }

  @Test
  void aProxyInTheDispatcherContextUsesTheRootContextsBeans() throws Exception {
    Events events;
    try (PlainTomcat server =
        deploy(
            root(Members.class),
            dispatcher(MvcWithoutMembers.class),
            filter(FilterChainProxy.NAME, OURS, ""))) {
      events = rootEvents(server);
      verifyRoutes(server);
    }
    assertThat(events.all()).containsExactly("init guard null on Apache Tomcat", "destroy");
  }

  @ParameterizedTest
  @ValueSource(strings = {OURS, SPRINGS})
  void contextAttributeChoosesTheContext(String proxy) throws Exception {
    try (PlainTomcat server =
        deploy(
            root(Target.class),
            dispatcher(MvcWithTarget.class),
            filter("target", proxy, parameter("contextAttribute", DISPATCHER_CONTEXT)))) {
      assertThat(server.get("/")).isEqualTo(Reply.ok("dispatcher's"));
    }
  }

  @ParameterizedTest
  @CsvSource({OURS + ", false", OURS + ", true", SPRINGS + ", false", SPRINGS + ", true"})
  void targetFilterLifecycleForwardsInitAndDestroy(String proxy, boolean forwarded)
      throws Exception {
    Events events;
    try (PlainTomcat server =
        deploy(
            root(Target.class),
            dispatcher(MvcWithTarget.class),
            filter(
                "target",
                proxy,
                parameter("targetFilterLifecycle", String.valueOf(forwarded))
                    + parameter("size", "7")))) {
      events = rootEvents(server);
      assertThat(server.get("/")).isEqualTo(Reply.ok("plain"));
    }
    assertThat(events.all())
        .isEqualTo(forwarded ? List.of("init target 7 on Apache Tomcat", "destroy") : List.of());
  }

  @Test
  void withNoTargetNoRequestPasses() throws Exception {
    try (PlainTomcat server =
        deploy(root(Chains.class), dispatcher(Mvc.class), filter("misspelt", OURS, ""))) {
      Reply reply = server.get("/plain");
      assertThat(reply.status()).isEqualTo(500);
      assertThat(reply.body()).contains("misspelt", "root and dispatcher contexts");
    }
  }

  abstract static class Initializer extends AbstractAnnotationConfigDispatcherServletInitializer {
    private final Filter proxy;
    private final boolean chainsInRoot;

    Initializer(Filter proxy, boolean chainsInRoot) {
      this.proxy = proxy;
      this.chainsInRoot = chainsInRoot;
    }

    @Override
    public void onStartup(ServletContext context) throws ServletException {
      super.onStartup(context);
      var registration = context.addFilter("security", proxy);
      registration.setAsyncSupported(true);
      registration.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
    }

    @Override
    protected Class<?>[] getRootConfigClasses() {
      return chainsInRoot ? new Class<?>[] {Chains.class} : null;
    }

    @Override
    protected Class<?>[] getServletConfigClasses() {
      return new Class<?>[] {chainsInRoot ? Mvc.class : MvcWithChains.class};
    }

    @Override
    protected String[] getServletMappings() {
      return new String[] {"/"};
    }
  }

  static class OursInRoot extends Initializer {
    OursInRoot() {
      super(new DelegatingFilterProxy(FilterChainProxy.NAME), true);
    }
  }

  static class OursInDispatcher extends Initializer {
    OursInDispatcher() {
      super(new DelegatingFilterProxy(FilterChainProxy.NAME), false);
    }
  }

  static class SpringsInRoot extends Initializer {
    SpringsInRoot() {
      super(new org.springframework.web.filter.DelegatingFilterProxy(FilterChainProxy.NAME), true);
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {OursInRoot.class, OursInDispatcher.class, SpringsInRoot.class})
  void anInitializerRegistersEitherProxy(Class<? extends Initializer> initializer)
      throws Exception {
    try (PlainTomcat server = PlainTomcat.withInitializer(folder, initializer)) {
      verifyRoutes(server);
    }
  }

  private static void verifyRoutes(Client server) throws Exception {
    assertThat(server.get("/plain/page")).isEqualTo(Reply.ok("plain"));
    assertThat(server.get("/once")).isEqualTo(Reply.ok("single"));
    assertThat(server.get("/elsewhere")).isEqualTo(Reply.ok(""));
    assertThat(server.get("/plain;x/page").status()).isEqualTo(400);
  }

  private static Events rootEvents(PlainTomcat server) {
    return WebApplicationContextUtils.getRequiredWebApplicationContext(server.servletContext())
        .getBean(Events.class);
  }

  private PlainTomcat deploy(String... elements) throws Exception {
    return PlainTomcat.withWebXml(folder, String.join("", elements));
  }
}
