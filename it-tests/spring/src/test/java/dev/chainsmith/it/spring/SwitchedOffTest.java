package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.sample.FilterChainConfiguration;
import dev.chainsmith.sample.SessionFilter;
import dev.chainsmith.sample.TokenStore;
import dev.chainsmith.sample.TrailFilter;
import jakarta.servlet.Filter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** Profiles and conditions decide whether a member is there; only an optional one may be absent. */
@Chain(name = "switched", pattern = "/switched/**")
class SwitchedOffTest {
  @Test
  void aRequiredComponentStopsStartUpByName() {
    assertThat(BootApp.refusal(() -> BootApp.shop("spring.profiles.active=no-sessions")))
        .contains("sessionFilter", SessionFilter.class.getName(), "optional = true");
  }

  @Test
  void anOptionalComponentRunsOnceSwitchedOn() throws Exception {
    try (BootApp shop = BootApp.shop("shop.debug=true")) {
      assertThat(shop.get("/")).isEqualTo(Reply.ok("REQUEST session debug ordinary"));
    }
  }

  @EnableAutoConfiguration
  @Import({FilterChainConfiguration.class, TokenStore.class})
  static class WithoutConfigurationClasses {}

  @Test
  void aRequiredBeanMethodStopsStartUpByName() {
    assertThat(BootApp.refusal(() -> BootApp.start(List.of(WithoutConfigurationClasses.class))))
        .contains("AccountSecurity.authorization()", "has no bean");
  }

  static class ConditionalMethod {
    @Bean
    @Profile("never")
    MemberLookupTest.Needed mine() {
      return new MemberLookupTest.Needed("mine");
    }
  }

  @Test
  void aClassWhoseBeanMethodIsOffIsNotCreatedInItsPlace() {
    assertThat(BootApp.refusal(() -> BootApp.testMembersWith(ConditionalMethod.class)))
        .contains("Member needed", "has no bean");
  }

  static class ReturningNull {
    @Bean
    @ChainMember(chain = "switched", order = 1, optional = true)
    Filter nothing() {
      return null;
    }
  }

  @Test
  void anOptionalBeanMethodMayReturnNull() throws Exception {
    try (BootApp app = BootApp.testMembersWith(ReturningNull.class)) {
      assertThat(app.get("/switched")).isEqualTo(Reply.ok(""));
    }
  }

  @Profile("profiled")
  @ChainMember(chain = "switched", order = 2, optional = true)
  static class Profiled extends TrailFilter {
    Profiled() {
      super("profiled");
    }
  }

  @Test
  void aProfileOnAPlainClassIsHonoured() throws Exception {
    try (BootApp app = BootApp.testMembersWith(Events.class, "spring.profiles.active=profiled")) {
      assertThat(app.get("/switched")).isEqualTo(Reply.ok("profiled"));
    }
  }

  @Component
  @Profile("dependent")
  @ConditionalOnBean(Events.class)
  @ChainMember(chain = "switched", order = 3, optional = true)
  static class Dependent extends TrailFilter {
    Dependent() {
      super("dependent");
    }
  }

  @Test
  void aConditionOnOtherBeansIsHonoured() throws Exception {
    String profile = "spring.profiles.active=dependent";
    try (BootApp app = BootApp.testMembersWith(Dependent.class, profile)) {
      assertThat(app.get("/switched")).isEqualTo(Reply.ok(""));
    }
    try (BootApp app = BootApp.testMembersWith(Events.class, profile)) {
      assertThat(app.get("/switched")).isEqualTo(Reply.ok("dependent"));
    }
  }
}
