package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.sample.TrailFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** A member runs through the proxy only, and once. */
@Chain(name = "once", pattern = "/once/**")
class DoubleRunTest {
  @ChainMember(chain = "once", order = 1)
  static class Single extends TrailFilter {
    Single() {
      super("single");
    }
  }

  @Test
  void theServerKnowsTheProxyAndOtherFiltersButNoMember() {
    try (BootApp shop = BootApp.shop()) {
      assertThat(shop.bean(ServletContext.class).getFilterRegistrations().keySet())
          .filteredOn(name -> !name.startsWith("Tomcat"))
          .containsExactlyInAnyOrder(
              "characterEncodingFilter",
              "formContentFilter",
              "requestContextFilter",
              "chainsmithFilterChain",
              "chainsmithLastFilter",
              "ordinaryFilter");
    }
  }

  static class Annotated {
    @Bean
    @FilterRegistration(urlPatterns = "/*")
    Single single() {
      return new Single();
    }
  }

  static class DisabledByHand {
    @Bean
    FilterRegistrationBean<Single> off(Single member) {
      FilterRegistrationBean<Single> registration = new FilterRegistrationBean<>(member);
      registration.setEnabled(false);
      return registration;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Annotated.class, DisabledByHand.class})
  void leftoverRegistrationSettingsDoNoHarm(Class<?> leftover) throws Exception {
    try (BootApp app = BootApp.testMembersWith(leftover)) {
      assertThat(app.get("/once")).isEqualTo(Reply.ok("single"));
      assertThat(app.get("/elsewhere")).isEqualTo(Reply.ok(""));
    }
  }

  static class RegisteredByInstance {
    @Bean
    FilterRegistrationBean<Single> again(Single member) {
      return new FilterRegistrationBean<>(member);
    }
  }

  static class RegisteredAsACopy {
    @Bean
    FilterRegistrationBean<Single> again() {
      return new FilterRegistrationBean<>(new Single());
    }
  }

  static class RegisteredByName {
    @Bean
    Single single() {
      return new Single();
    }

    @Bean
    DelegatingFilterProxyRegistrationBean again() {
      return new DelegatingFilterProxyRegistrationBean("single");
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {RegisteredByInstance.class, RegisteredAsACopy.class, RegisteredByName.class})
  void registeringAMemberByHandStopsStartUp(Class<?> registration) {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(registration)))
        .contains("single would run twice", "remove that registration");
  }

  static class ProxyRegisteredAgain {
    @Bean
    FilterRegistrationBean<FilterChainProxy> again(FilterChainProxy proxy) {
      return new FilterRegistrationBean<>(proxy);
    }
  }

  @Test
  void registeringTheProxyByHandStopsStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(ProxyRegisteredAgain.class)))
        .contains("chainsmithFilterChain", "would run twice", "again");
  }

  static class ProxyRegisteredByName {
    @Bean
    DelegatingFilterProxyRegistrationBean again() {
      return new DelegatingFilterProxyRegistrationBean(FilterChainProxy.NAME);
    }
  }

  @Test
  void registeringTheProxyByNameStopsStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(ProxyRegisteredByName.class)))
        .contains("chainsmithFilterChain", "already registered");
  }

  static class HandedOnAsAMember {
    @Bean
    @ChainMember(chain = "once", order = 2, optional = true)
    Filter handedOn(Single member) {
      return member;
    }
  }

  @Test
  void oneBeanAsTwoMembersStopsStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(HandedOnAsAMember.class)))
        .contains("single", "handedOn", "would run twice");
  }

  static class HandedOnAsAnOrdinaryBean {
    @Bean
    @ChainMember(chain = "once", order = 3, optional = true)
    TrailFilter original() {
      return new TrailFilter("original");
    }

    @Bean
    Filter again(ApplicationContext context) {
      return context.getBean("original", Filter.class);
    }
  }

  @Test
  void aMemberUnderASecondBeanNameStopsStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(HandedOnAsAnOrdinaryBean.class)))
        .contains("original", "again", "would run twice");
  }

  static class SecondInstance {
    @Bean
    @ChainMember(chain = "once", order = 4, optional = true)
    Single second() {
      return new Single();
    }
  }

  @Test
  void aMemberMethodsOwnInstanceIsNotAlsoTakenForTheClassMember() {
    try (BootApp app = BootApp.testMembersWith(SecondInstance.class)) {
      assertThat(app.bean(FilterChainProxy.class).getFilters("/once"))
          .hasSize(2)
          .doesNotHaveDuplicates()
          .endsWith(app.context().getBean("second", Filter.class));
    }
  }
}
