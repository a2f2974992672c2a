package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.sample.StampFilter;
import dev.chainsmith.sample.Trail;
import dev.chainsmith.sample.TrailFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;

/** A member is the application's bean, however that was declared. */
@Chain(name = "lookup", pattern = "/lookup/**")
class MemberLookupTest {
  interface Labelled {}

  @ChainMember(chain = "lookup", order = 1)
  static class Needed extends TrailFilter implements Labelled {
    static final AtomicInteger BUILT = new AtomicInteger();

    Needed() {
      this("created");
    }

    Needed(String mark) {
      super(mark);
      BUILT.incrementAndGet();
    }
  }

  @ChainMember(chain = "lookup", order = 2, optional = true)
  static class Extra extends TrailFilter implements Labelled {
    Extra() {
      super("extra");
    }
  }

  static class AsItsClass {
    @Bean
    Needed mine() {
      return new Needed("mine");
    }
  }

  static class AsAFilter {
    @Bean
    Filter mine() {
      return new Needed("mine");
    }
  }

  static class AsAPrototype {
    @Bean
    @Scope("prototype")
    Needed mine() {
      return new Needed("mine");
    }
  }

  static class ByFactoryBean {
    @Bean
    FactoryBean<Needed> mine() {
      return new FactoryBean<>() {
        @Override
        public Needed getObject() {
          return new Needed("mine");
        }

        @Override
        public Class<?> getObjectType() {
          return Needed.class;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {AsItsClass.class, AsAFilter.class, AsAPrototype.class, ByFactoryBean.class})
  void usesTheExistingBeanAndBuildsNoOther(Class<?> declaration) throws Exception {
    Needed.BUILT.set(0);
    try (BootApp app = BootApp.testMembersWith(declaration)) {
      assertThat(app.get("/lookup")).isEqualTo(Reply.ok("mine"));
      assertThat(app.get("/elsewhere")).isEqualTo(Reply.ok(""));
      assertThat(Needed.BUILT).hasValue(1);
    }
  }

  static class Advised {
    @Bean
    static BeanNameAutoProxyCreator proxies(ApplicationContext context) {
      BeanNameAutoProxyCreator creator = new BeanNameAutoProxyCreator();
      creator.setBeanNames("mine");
      creator.setInterceptorNames("advice");
      creator.setProxyTargetClass(context.getEnvironment().matchesProfiles("cglib"));
      return creator;
    }

    @Bean
    static MethodInterceptor advice() {
      return call -> {
        if (call.getMethod().getName().equals("doFilter")) {
          Trail.add((ServletRequest) call.getArguments()[0], "advice");
        }
        return call.proceed();
      };
    }

    @Bean
    Needed mine() {
      return new Needed("mine");
    }

    /** Makes the proxy exist, and hide the class, before the members are looked up. */
    @Bean
    @Profile("early")
    @DependsOn("mine")
    FilterRegistrationBean<Filter> early() {
      return new FilterRegistrationBean<>((in, out, chain) -> chain.doFilter(in, out));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "jdk,early", "cglib", "cglib,early"})
  void usesAProxiedBeanThroughItsProxy(String profiles) throws Exception {
    Needed.BUILT.set(0);
    try (BootApp app =
        BootApp.testMembersWith(
            Advised.class, "spring.profiles.active=" + profiles, "spring.aop.auto=false")) {
      assertThat(AopUtils.isJdkDynamicProxy(app.context().getBean("mine")))
          .isEqualTo(profiles.startsWith("jdk"));
      assertThat(app.get("/lookup")).isEqualTo(Reply.ok("advice mine"));
      assertThat(app.get("/elsewhere")).isEqualTo(Reply.ok(""));
      assertThat(Needed.BUILT).hasValue(1);
    }
  }

  static class RequestScoped {
    @Bean
    @Scope(value = "request", proxyMode = ScopedProxyMode.TARGET_CLASS)
    @ChainMember(chain = "lookup", order = 3, optional = true)
    StampFilter perRequest(HttpServletRequest request) {
      return new StampFilter(request.getQueryString());
    }
  }

  @Test
  void usesAScopedBeanThroughItsProxy() throws Exception {
    try (BootApp app = BootApp.testMembersWith(RequestScoped.class)) {
      assertThat(app.get("/lookup?one")).isEqualTo(Reply.ok("created one"));
      assertThat(app.get("/lookup?two")).isEqualTo(Reply.ok("created two"));
      assertThat(app.get("/elsewhere?three")).isEqualTo(Reply.ok(""));
    }
  }

  static class Base {
    @Bean
    @ChainMember(chain = "lookup", order = 4, optional = true)
    Filter replaceable() {
      return new TrailFilter("base");
    }
  }

  static class Inheriting extends Base {}

  static class Overriding extends Base {
    @Bean
    @Override
    Filter replaceable() {
      return new TrailFilter("override");
    }
  }

  static class Unrelated {
    @Bean
    Filter replaceable() {
      return new TrailFilter("unrelated");
    }
  }

  @Test
  void followsABeanMethodIntoSubclassesOnly() throws Exception {
    try (BootApp app = BootApp.testMembersWith(Inheriting.class)) {
      assertThat(app.get("/lookup")).isEqualTo(Reply.ok("created base"));
    }
    try (BootApp app = BootApp.testMembersWith(Overriding.class)) {
      assertThat(app.get("/lookup")).isEqualTo(Reply.ok("created override"));
      assertThat(app.get("/elsewhere")).isEqualTo(Reply.ok(""));
    }
    try (BootApp app = BootApp.testMembersWith(Unrelated.class)) {
      assertThat(app.get("/elsewhere")).isEqualTo(Reply.ok("unrelated"));
    }
  }

  static class PrimaryRival extends AsItsClass {
    @Bean
    @Primary
    Needed rival() {
      return new Needed("rival");
    }
  }

  static class DisguisedRival extends AsItsClass {
    @Bean
    Filter rival() {
      return new Needed("rival");
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {PrimaryRival.class, DisguisedRival.class})
  void severalCandidatesStopStartUp(Class<?> rivals) {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(rivals)))
        .contains("Member needed", "[mine, rival]");
  }

  static class HiddenNeeded {
    @Bean
    Labelled hidden() {
      return new Needed("hidden");
    }
  }

  static class HiddenExtra {
    @Bean
    Labelled hidden() {
      return new Extra();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {HiddenNeeded.class, HiddenExtra.class})
  void aBeanThatShowsItsClassTooLateStopsStartUp(Class<?> declaration) {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(declaration)))
        .contains("bean hidden", "return type");
  }

  static class WithExtra {
    @Bean
    Filter extra() {
      return new Extra();
    }
  }

  @Test
  void anOptionalClassRunsWhenItHasABean() throws Exception {
    try (BootApp app = BootApp.testMembersWith(WithExtra.class)) {
      assertThat(app.get("/lookup")).isEqualTo(Reply.ok("created extra"));
    }
  }
}
