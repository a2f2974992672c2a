package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.web.servlet.setup.DefaultMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.support.GenericWebApplicationContext;

/**
 * An application before and after its owner has followed the fixes in our messages. In the source,
 * a line that starts with "-" is only in the first, and one with "+" only in the second.
 */
record Mended(Compiled before, Compiled after) {
  static Mended of(String source) {
    return new Mended(
        Compiled.of(source.replaceAll("(?m)^\\+.*\n|^-", "")),
        Compiled.of(source.replaceAll("(?m)^-.*\n|^\\+", "")));
  }

  /** An application that Boot has started as it does for a test, on no server. */
  record Mocked(GenericWebApplicationContext context) implements Client, AutoCloseable {
    static Mocked start(Compiled app, String... properties) {
      GenericWebApplicationContext context =
          new GenericWebApplicationContext(new MockServletContext());
      SpringApplication application = new SpringApplication(app.type("App"));
      application.setRegisterShutdownHook(false);
      application.setApplicationContextFactory(type -> context);
      context.setClassLoader(app.loader());
      app.inLoader(
          () ->
              application.run(
                  Stream.of(properties).map(each -> "--" + each).toArray(String[]::new)));
      return new Mocked(context);
    }

    @Override
    public Reply send(String method, String path, String... headers) throws Exception {
      DefaultMockMvcBuilder mvc = MockMvcBuilders.webAppContextSetup(context);
      for (Object initializer : new ServletContextInitializerBeans(context)) {
        if (initializer instanceof AbstractFilterRegistrationBean<?> filter && filter.isEnabled()) {
          mvc.addFilter(filter.getFilter());
        }
      }
      return new MockMvcClient(mvc.build()).send(method, path, headers);
    }

    @Override
    public void close() {
      context.close();
    }
  }

  /** Sees that start-up stops or warns with these words, under one profile. */
  void provoke(String profile, String kind, String words, CapturedOutput log) {
    int earlier = log.getAll().length();
    Throwable stop =
        catchThrowable(() -> Mocked.start(before, "spring.profiles.active=" + profile).close());
    String logged = log.getAll().substring(earlier);
    if (kind.equals("stops")) {
      assertThat(stop).isNotNull();
      assertThat(NestedExceptionUtils.getMostSpecificCause(stop))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining(words);
      assertThat(logged).contains("Description:", "Action:").doesNotContain("\tat ");
    } else {
      assertThat(stop).isNull();
      assertThat(logged).contains(words);
    }
  }

  /** Starts the mended application, which must have nothing left to fix. */
  Mocked follow(String profiles, CapturedOutput log) {
    int earlier = log.getAll().length();
    Mocked app = Mocked.start(after, "spring.profiles.active=" + profiles);
    assertThat(log.getAll().substring(earlier)).doesNotContain("Fix:");
    return app;
  }
}
