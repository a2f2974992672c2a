package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.sample.FilterChainConfiguration;
import dev.chainsmith.sample.SessionFilter;
import dev.chainsmith.sample.ShopApplication;
import dev.chainsmith.sample.TrailFilter;
import jakarta.servlet.Filter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Import;

/** The ways to bring the generated class into an application. */
class SetUpTest {
  @EnableAutoConfiguration
  @ComponentScan(
      basePackageClasses = ShopApplication.class,
      excludeFilters =
          @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = ShopApplication.class))
  static class ByScan {}

  @EnableAutoConfiguration
  @ComponentScan(
      basePackageClasses = ShopApplication.class,
      excludeFilters =
          @ComponentScan.Filter(
              type = FilterType.ASSIGNABLE_TYPE,
              classes = {ShopApplication.class, FilterChainConfiguration.class}))
  @Import(FilterChainConfiguration.class)
  static class ByImport {}

  @ParameterizedTest
  @ValueSource(classes = {ByImport.class, ByScan.class, ShopApplication.class})
  void importScanAndBothRouteAlike(Class<?> application) throws Exception {
    try (BootApp shop = BootApp.start(List.of(application))) {
      ShopRoutes.verify(shop);
      ShopRoutes.verifyErrorPage(shop);
    }
  }

  @Test
  void lazyInitializationChangesNothing() throws Exception {
    try (BootApp shop = BootApp.shop("spring.main.lazy-initialization=true")) {
      ShopRoutes.verify(shop);
    }
  }

  @Test
  void routesBelowTheContextPath() throws Exception {
    try (BootApp shop = BootApp.shop("server.servlet.context-path=/shop")) {
      ShopRoutes.verify((method, path, headers) -> shop.send(method, "/shop" + path, headers));
    }
  }

  @Test
  void patternsIncludeTheDispatcherServletsPath() throws Exception {
    try (BootApp shop = BootApp.shop("spring.mvc.servlet.path=/mvc")) {
      assertThat(shop.get("/mvc/api/orders")).isEqualTo(Reply.ok("REQUEST session ordinary"));
    }
  }

  @Test
  void startsWithoutAServer() {
    try (BootApp shop = BootApp.shop("spring.main.web-application-type=none")) {
      assertThat(shop.bean(FilterChainProxy.class).getFilters("/shelf"))
          .contains(shop.bean(SessionFilter.class));
    }
  }

  @Test
  void twoGeneratedClassesStopStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.shopWith(TestFilterChainConfiguration.class)))
        .contains(
            FilterChainConfiguration.class.getName(), TestFilterChainConfiguration.class.getName());
  }

  static class NameThief {
    @Bean(FilterChainProxy.NAME)
    Filter impostor() {
      return new TrailFilter("impostor");
    }
  }

  @Test
  void anotherBeanWithTheProxysNameStopsStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.shopWith(NameThief.class)))
        .contains("chainsmithFilterChain", "rename the other bean");
  }
}
