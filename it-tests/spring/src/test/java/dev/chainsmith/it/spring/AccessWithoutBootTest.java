package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.spring.AccessTable;
import jakarta.annotation.security.RolesAllowed;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockServletContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** The access table with neither Boot nor Spring Security on the class path. */
@Tag("without-boot")
class AccessWithoutBootTest {
  @EnableWebMvc
  @RestController
  static class Plain {
    @Bean(FilterChainProxy.NAME)
    FilterChainProxy proxy() {
      return FilterChainProxy.builder()
          .filter("audit", (request, response, rest) -> rest.doFilter(request, response))
          .chain(ChainSpec.named("api").pattern("/api/**"))
          .member("audit")
          .denyUnmatched(true)
          .build();
    }

    @RolesAllowed("ADMIN")
    @GetMapping("/{area}/orders")
    void orders() {}
  }

  @Test
  void aProxyBuiltByHandIsRead(@TempDir Path folder) {
    assertThat(ClassUtils.isPresent("org.springframework.security.web.FilterChainProxy", null))
        .isFalse();
    try (AnnotationConfigWebApplicationContext context =
        new AnnotationConfigWebApplicationContext()) {
      context.setServletContext(new MockServletContext());
      context.register(Plain.class);
      context.refresh();
      AccessTable table = AccessTable.of(context);

      assertThat(table.who("GET", "/api/orders")).isEqualTo("anyone");
      assertThat(table.who("GET", "/other/orders")).isEqualTo("nobody");
      assertThat(table.toString())
          .contains("- Unread filter: `audit`", "- Not read: `the server's filters");
      assertThatThrownBy(() -> table.verify(folder.resolve("access.md")))
          .hasMessageContaining("Nothing enforces the @RolesAllowed");
    }
  }
}
