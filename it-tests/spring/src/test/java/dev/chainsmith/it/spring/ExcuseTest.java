package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What an {@code unguarded} entry opens among the handlers of libraries. */
@Tag("libraries")
@ExtendWith(OutputCaptureExtension.class)
class ExcuseTest {
  private static final String SOURCE =
      """
      import org.springframework.data.map.repository.config.EnableMapRepositories;
      import org.springframework.data.repository.CrudRepository;
      @SpringBootApplication
      @EnableMapRepositories(considerNestedRepositories = true)
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {
          "%1$s/actuator/health/liveness", "%1$s/books/**", "POST %1$s/books", "%1$s/{a}/{b}", "%1$s/{a}/{b}/{c}/{d}/{e}",
          "%1$s/*/health/readiness"})
      public class App implements WebMvcConfigurer {
        @Bean @ChainMember PERMIT_ALL
        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
          registry.addStatusController("/{a}/{b}/{c}/{d}/{e}", org.springframework.http.HttpStatus.ACCEPTED);
        }
        public static class Book {
          @org.springframework.data.annotation.Id public String id;
        }
        public static class Loan {
          @org.springframework.data.annotation.Id public String id;
        }
        public interface Books extends CrudRepository<Book, String> {}
        public interface Loans extends CrudRepository<Loan, String> {}
      }
      """;

  @Test
  void anEntryOpensOneOfTheManyThingsUnderAMapping(CapturedOutput log) throws Exception {
    verify("");
    assertThat(log).contains("GET and HEAD on /books/**");
  }

  @Test
  void segmentsAreCountedBelowTheServletsPath() throws Exception {
    verify("/app");
  }

  private static void verify(String mount) throws Exception {
    try (BootApp app =
        Compiled.of(SOURCE.formatted(mount))
            .start(
                "spring.autoconfigure.exclude=",
                "logging.level.dev.chainsmith=info",
                "spring.mvc.servlet.path=" + (mount.isEmpty() ? "/" : mount),
                "management.endpoint.health.probes.enabled=true",
                "management.endpoints.web.exposure.include=health,beans")) {
      assertThat(app.get(mount + "/actuator/health/liveness").status()).isEqualTo(200);
      assertThat(app.get(mount + "/books").status()).isEqualTo(200);
      assertThat(app.get(mount + "/books/7").status()).isEqualTo(404);
      assertThat(app.get(mount + "/shop/cart/7/line/1").status()).isEqualTo(202);
      assertThat(app.send("POST", mount + "/books").status()).isEqualTo(400);
      assertThat(app.send("DELETE", mount + "/books/7").status()).isEqualTo(401);
      for (String shut :
          new String[] {"/actuator/health/readiness", "/actuator/beans", "/loans", "/loans/7"}) {
        assertThat(app.get(mount + shut).status()).as(shut).isEqualTo(401);
      }
    }
  }
}
