package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Events;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.DelegatingFilterProxy;
import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The delegating proxy in an application that has no Spring. */
class DelegatingFilterProxyTest {
  private final Events events = new Events();
  private final Filter target = new ObservedFilter("target", events);
  private final AtomicReference<ServletContext> servletContext = new AtomicReference<>();

  private Application application(Consumer<ServletContext> setUp) {
    return Application.at(
        "/shop",
        context -> {
          servletContext.set(context);
          Pages.echo(context, "page", "/");
          setUp.accept(context);
        });
  }

  private Application declared(Map<String, String> parameters, Map<String, Object> attributes) {
    return application(context -> attributes.forEach(context::setAttribute))
        .declare("guard", DelegatingFilterProxy.class, parameters);
  }

  private Application added(DelegatingFilterProxy proxy) {
    return application(
        context -> {
          context.setAttribute("named", target);
          context.addFilter("guard", proxy).addMappingForUrlPatterns(null, false, "/*");
        });
  }

  private static void assertReachesTarget(Application application) throws Exception {
    try (Server server = Container.serve(application)) {
      assertThat(server.get("/shop/x").summary()).isEqualTo("200 target [page]");
    }
  }

  @Test
  void findsTheAttributeOfItsOwnNameAndLeavesItsLifecycleAlone() throws Exception {
    assertReachesTarget(declared(Map.of(), Map.of("guard", target)));
    assertThat(events.drain()).isEmpty();
  }

  @Test
  void targetBeanNameOverridesItsOwnName() throws Exception {
    assertReachesTarget(
        declared(
            Map.of("targetBeanName", "other"),
            Map.of("guard", Trail.filter("wrong"), "other", target)));
  }

  @Test
  void takesAFilterANameOrASupplier() throws Exception {
    assertReachesTarget(added(new DelegatingFilterProxy(target)));
    assertReachesTarget(added(new DelegatingFilterProxy("named")));
    assertReachesTarget(added(new DelegatingFilterProxy(() -> target)));
  }

  @Test
  void targetFilterLifecycleForwardsInitAtStartAndDestroyAtTheEnd() throws Exception {
    Map<String, String> parameters = Map.of("targetFilterLifecycle", "true");
    try (Server server = Container.serve(declared(parameters, Map.of("guard", target)))) {
      assertThat(events.drain())
          .containsExactly("init target as guard{targetFilterLifecycle=true} in /shop");
      assertThat(server.get("/shop/x").status()).isEqualTo(200);
    }
    assertThat(events.drain()).containsExactly("destroy target");
  }

  @Test
  void startsTheMembersOfAProxyWhoseLifecycleNobodyManages() throws Exception {
    FilterChainProxy chains =
        FilterChainProxy.builder()
            .filter("member", target)
            .chain(ChainSpec.named("web"))
            .member("member")
            .build();

    assertReachesTarget(declared(Map.of(), Map.of("guard", chains)));
    assertThat(events.drain()).containsExactly("init target as member{} in /shop");
  }

  @Test
  void noRequestPassesUntilTheTargetIsThere() throws Exception {
    try (Server server = Container.serve(declared(Map.of(), Map.of()))) {
      Response response = server.get("/shop/x");
      assertThat(response.status()).isEqualTo(500);
      assertThat(response.body()).doesNotContain("[page]");

      servletContext.get().setAttribute("guard", target);
      assertThat(server.get("/shop/x").summary()).isEqualTo("200 target [page]");

      servletContext.get().setAttribute("guard", Trail.filter("too late"));
      assertThat(server.get("/shop/x").summary()).isEqualTo("200 target [page]");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "targetBeanName, 'Found no filter named \"absent\" in Spring''s root and dispatcher contexts, if any, and the servlet context attribute'",
    "contextAttribute, 'Found no filter named \"guard\" in the Spring context in the attribute \"absent\"'"
  })
  void theMessageSaysWhereItLooked(String parameter, String expected) throws Exception {
    Filter reporter =
        (request, response, chain) -> {
          try {
            chain.doFilter(request, response);
          } catch (ServletException e) {
            response.getWriter().write(e.getMessage());
          }
        };
    Application application =
        application(
                context -> {
                  context.setAttribute("guard", target);
                  context
                      .addFilter("reporter", reporter)
                      .addMappingForUrlPatterns(null, false, "/*");
                })
            .declare("guard", DelegatingFilterProxy.class, Map.of(parameter, "absent"));

    try (Server server = Container.serve(application)) {
      assertThat(server.get("/shop/x").body()).startsWith(expected);
    }
  }

  @Test
  void aSettingThatCanNeverWorkStopsTheApplication() {
    for (Application application :
        List.of(
            declared(Map.of(), Map.of("guard", "not a filter")),
            declared(Map.of("targetFilterLifecycle", "ture"), Map.of("guard", target)))) {
      assertThatThrownBy(() -> Container.serve(application).close()).isInstanceOf(Exception.class);
    }
  }

  @Test
  void concurrentFirstRequestsResolveAndStartTheTargetOnce() throws Exception {
    int clients = 8;
    CountDownLatch arrived = new CountDownLatch(clients);
    AtomicBoolean ready = new AtomicBoolean();
    Supplier<Filter> slow =
        () -> {
          if (!ready.get()) {
            throw new IllegalStateException("not yet");
          }
          awaitAll(arrived);
          return new ObservedFilter("target", events);
        };
    Filter counter =
        (request, response, chain) -> {
          arrived.countDown();
          chain.doFilter(request, response);
        };
    Application application =
        application(
            context -> {
              context.addFilter("counter", counter).addMappingForUrlPatterns(null, false, "/*");
              FilterRegistration.Dynamic guard =
                  context.addFilter("guard", new DelegatingFilterProxy(slow));
              guard.setInitParameter("targetFilterLifecycle", "true");
              guard.addMappingForUrlPatterns(null, true, "/*");
            });
    ExecutorService pool = Executors.newFixedThreadPool(clients);
    try (Server server = Container.serve(application)) {
      ready.set(true);
      Callable<String> request = () -> server.get("/shop/x").summary();
      for (Future<String> answer : pool.invokeAll(Collections.nCopies(clients, request))) {
        assertThat(answer.get()).isEqualTo("200 target [page]");
      }
      assertThat(events.drain()).singleElement().asString().startsWith("init target");
    } finally {
      pool.shutdown();
    }
  }

  private static void awaitAll(CountDownLatch arrived) {
    try {
      assertThat(arrived.await(20, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
