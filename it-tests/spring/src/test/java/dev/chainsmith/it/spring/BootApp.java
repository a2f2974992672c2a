package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.chainsmith.sample.ShopApplication;
import dev.chainsmith.sample.ShopController;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.NestedExceptionUtils;

/** A Boot application on its embedded server. */
record BootApp(ConfigurableApplicationContext context) implements Client, AutoCloseable {
  /**
   * The members that the tests declare. Each test class has a chain of its own, and most members
   * are optional, so a test runs only those whose beans it supplies.
   */
  @EnableAutoConfiguration
  @Import({TestFilterChainConfiguration.class, ShopController.class})
  static class TestMembers {}

  static BootApp shop(String... properties) {
    return start(List.of(ShopApplication.class), properties);
  }

  static BootApp shopWith(Class<?> addition, String... properties) {
    return start(List.of(ShopApplication.class, addition), properties);
  }

  static BootApp testMembersWith(Class<?> addition, String... properties) {
    return start(List.of(TestMembers.class, addition), properties);
  }

  static BootApp start(List<Class<?>> sources, String... properties) {
    SpringApplication application = new SpringApplication(sources.toArray(new Class<?>[0]));
    application.setRegisterShutdownHook(false);
    return new BootApp(
        application.run(
            Stream.concat(
                    Stream.of("server.port=0", "server.shutdown=immediate"), Stream.of(properties))
                .map(property -> "--" + property)
                .toArray(String[]::new)));
  }

  /** The message of the first cause of a failed start-up. */
  static String refusal(Supplier<BootApp> start) {
    Throwable thrown = catchThrowable(() -> start.get().close());
    assertThat(thrown).as("the failure of start-up").isNotNull();
    return NestedExceptionUtils.getMostSpecificCause(thrown).getMessage();
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  LoopbackClient management() {
    return new LoopbackClient(
        context.getEnvironment().getRequiredProperty("local.management.port", Integer.class));
  }

  int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  @Override
  public Reply send(String method, String path, String... headers) throws Exception {
    return new LoopbackClient(port()).send(method, path, headers);
  }

  @Override
  public void close() {
    context.close();
  }
}
