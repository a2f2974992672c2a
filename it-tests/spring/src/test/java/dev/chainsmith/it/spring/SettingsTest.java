package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.FilterChainValidator;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestRejectedHandler;
import dev.chainsmith.runtime.StrictHttpFirewall;
import dev.chainsmith.sample.TrailFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;

/** Beans and properties that configure the proxy. */
class SettingsTest {
  @Import(Events.class)
  static class Hooks {
    @Bean
    HttpFirewall firewall() {
      return StrictHttpFirewall.builder().allowSemicolon(true).build();
    }

    @Bean
    RequestRejectedHandler handler() {
      return (request, response, rejection) -> response.setStatus(418);
    }

    @Bean
    @Order(2)
    FilterChainDecorator inner() {
      return marking("inner");
    }

    @Bean
    @Order(1)
    FilterChainDecorator outer() {
      return marking("outer");
    }

    @Bean
    FilterChainValidator validator(Events events) {
      return proxy -> proxy.getFilterChains().forEach(chain -> events.add(chain.getName()));
    }

    private static FilterChainDecorator marking(String mark) {
      return new FilterChainDecorator() {
        @Override
        public FilterChain decorateChain(String chainName, FilterChain chain) {
          return (in, out) -> new TrailFilter(mark + ":" + chainName).doFilter(in, out, chain);
        }
      };
    }
  }

  @Test
  void firewallHandlerDecoratorsAndValidatorsArePickedUp() throws Exception {
    try (BootApp shop = BootApp.shopWith(Hooks.class)) {
      assertThat(shop.get("/shelf;x"))
          .isEqualTo(Reply.ok("outer:default inner:default REQUEST session ordinary"));
      assertThat(shop.get("/api;x/orders").status()).isEqualTo(401);
      assertThat(shop.get("/api//orders").status()).isEqualTo(418);
      assertThat(shop.bean(Events.class).all())
          .containsExactlyInAnyOrder("account", "api", "assets", "default", "partner");
    }
  }

  static class Objecting {
    @Bean
    FilterChainValidator validator() {
      return proxy -> {
        throw new IllegalStateException("not like this");
      };
    }
  }

  @Test
  void aValidatorCanStopStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.shopWith(Objecting.class))).isEqualTo("not like this");
  }

  static class TwoFirewalls {
    @Bean
    HttpFirewall strict() {
      return new StrictHttpFirewall();
    }

    @Bean
    HttpFirewall lenient() {
      return StrictHttpFirewall.lenient();
    }
  }

  @Test
  void twoFirewallsStopStartUp() {
    assertThat(BootApp.refusal(() -> BootApp.shopWith(TwoFirewalls.class)))
        .contains("HttpFirewall", "strict", "lenient");
  }

  static class Neighbours {
    @Bean
    FilterRegistrationBean<Filter> before() {
      return at(-100);
    }

    @Bean
    FilterRegistrationBean<Filter> after() {
      return at(-98);
    }

    private static FilterRegistrationBean<Filter> at(int order) {
      FilterRegistrationBean<Filter> registration =
          new FilterRegistrationBean<>(new TrailFilter(String.valueOf(order)));
      registration.setOrder(order);
      return registration;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "shop.unrelated=1, -100 REQUEST session -98 ordinary",
    "chainsmith.filter.order=-101, REQUEST session -100 -98 ordinary",
    "spring.security.filter.order=5, -100 -98 REQUEST session ordinary"
  })
  void theProxyFollowsSpringSecurityUnlessMoved(String property, String trail) throws Exception {
    try (BootApp shop = BootApp.shopWith(Neighbours.class, property)) {
      assertThat(shop.get("/")).isEqualTo(Reply.ok(trail));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "management.server.port=0, true",
    "management.server.port=-1, false",
    "shop.unrelated=1, false"
  })
  @ExtendWith(OutputCaptureExtension.class)
  void aSeparateManagementPortGetsAWarning(String property, boolean warned, CapturedOutput output) {
    BootApp.shop(property, "logging.level.dev.chainsmith=warn").close();
    assertThat(output.getAll().contains("No chain runs on management.server.port"))
        .isEqualTo(warned);
  }

  @Test
  void theOrderPropertyHasMetadataForIdes() throws IOException {
    List<Object> properties = new ArrayList<>();
    for (URL file :
        Collections.list(
            getClass()
                .getClassLoader()
                .getResources("META-INF/spring-configuration-metadata.json"))) {
      try (InputStream json = file.openStream()) {
        if (JsonParserFactory.getJsonParser()
                .parseMap(new String(json.readAllBytes(), UTF_8))
                .get("properties")
            instanceof List<?> listed) {
          properties.addAll(listed);
        }
      }
    }
    assertThat(properties)
        .filteredOn(each -> ((Map<?, ?>) each).get("name").equals("chainsmith.filter.order"))
        .singleElement(InstanceOfAssertFactories.MAP)
        .containsEntry("type", "java.lang.Integer")
        .containsEntry("defaultValue", -99)
        .containsKey("description");
  }
}
