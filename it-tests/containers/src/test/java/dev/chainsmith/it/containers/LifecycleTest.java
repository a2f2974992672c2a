package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Events;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Members start and stop with their application. */
class LifecycleTest {
  private final Events events = new Events();

  private Application application(String path, String middleLabel) {
    FilterChainProxy proxy =
        FilterChainProxy.builder()
            .filter("first", new ObservedFilter("a", events))
            .initParameter("first", "size", "1")
            .filter("middle", new ObservedFilter(middleLabel, events))
            .filter("last", new ObservedFilter("c", events))
            .initParameter("last", "size", "3")
            .chain(ChainSpec.named("api").pattern("/api/**"))
            .member("first")
            .member("middle")
            .chain(ChainSpec.named("web"))
            .member("first")
            .member("last")
            .build();
    return Application.at(
        path,
        context -> {
          proxy.register(context);
          Pages.echo(context, "page", "/");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"b", "bad-stop"})
  void eachInstanceStartsOnceAndStopsOnceInReverse(String middle) throws Exception {
    try (Server server = Container.serve(application("/shop", middle))) {
      assertThat(events.drain())
          .containsExactly(
              "init a as first{size=1} in /shop",
              "init " + middle + " as middle{} in /shop",
              "init c as last{size=3} in /shop");
      assertThat(server.get("/shop/api/x").body()).isEqualTo("a " + middle + " [page]");
      assertThat(server.get("/shop/x").body()).isEqualTo("a c [page]");
    }
    assertThat(events.drain()).containsExactly("destroy c", "destroy " + middle, "destroy a");
  }

  @Test
  void aFailedInitDestroysThoseStartedAndTheApplicationDoesNotStart() {
    assertThatThrownBy(() -> Container.serve(application("/shop", "bad-start")).close())
        .isInstanceOf(Exception.class);

    assertOneFailedStart();
  }

  @Test
  @Tag("undertow")
  void whereFiltersStartLazilyAFailedInitIsFinalAndNoRequestPasses() throws Exception {
    try (Server server = Container.serve(application("/shop", "bad-start").lazyFilters())) {
      assertThat(server.get("/shop/x").status()).isEqualTo(500);
      assertThat(server.get("/shop/x").status()).isEqualTo(500);
    }
    assertOneFailedStart();
  }

  private void assertOneFailedStart() {
    assertThat(events.drain())
        .containsExactly(
            "init a as first{size=1} in /shop", "init bad-start as middle{} in /shop", "destroy a");
  }

  @Test
  void twoApplicationsInOneJvmShareNothing() throws Exception {
    try (Server staying = Container.serve(application("/one", "b1"), application("/two", "b2"))) {
      assertThat(events.drain()).hasSize(6).doesNotHaveDuplicates();
      Container.serve(application("/one", "b3")).close();
      assertThat(events.drain()).contains("destroy b3").doesNotContain("destroy b1", "destroy b2");

      assertThat(staying.get("/one/api/x").body()).isEqualTo("a b1 [page]");
      assertThat(staying.get("/two/api/x").body()).isEqualTo("a b2 [page]");
    }
  }
}
