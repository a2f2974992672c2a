package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.mock.web.MockServletContext;

class LifecycleTest {
  private final List<String> events = new ArrayList<>();
  private final FilterConfig config = new MockFilterConfig(Traffic.CONTEXT);

  @Test
  void eachInstanceStartsOnceAndStopsInReverse() throws ServletException {
    Filter shared = new Living();
    FilterChainProxy proxy =
        table(shared, new Living())
            .filter("alias", shared)
            .initParameter("b", "k", "v")
            .initParameter("b", "l", "w")
            .chain(ChainSpec.named("other"))
            .member("b")
            .member("alias")
            .build();
    proxy.init(config);
    proxy.init(config);
    assertThat(get(proxy, "/x").served()).isTrue();
    proxy.destroy();
    proxy.destroy();
    assertThat(events).containsExactly("init a []", "init b [k=v, l=w]", "destroy b", "destroy a");
  }

  @Test
  void oneInstanceCannotHaveTwoSetsOfParameters() {
    Filter shared = new Living();
    assertThatIllegalStateException()
        .isThrownBy(table(shared, shared).initParameter("b", "k", "v")::build)
        .withMessageContaining("one instance with different init parameters");
  }

  @Test
  void aFailedStartUndoesTheOthersAndLetsNothingPass() {
    FilterChainProxy proxy =
        table(new Living(), new Living()).initParameter("b", "fail", "init").build();
    assertThatThrownBy(() -> proxy.init(config))
        .isInstanceOf(ServletException.class)
        .hasMessageStartingWith("Filter \"b\" failed to start");
    assertThatThrownBy(() -> get(proxy, "/other")).hasMessageContaining("no request passes");
    proxy.destroy();
    assertThat(events).containsExactly("init a []", "init b [fail=init]", "destroy a");
  }

  @Test
  void aFailedStopDoesNotHoldUpTheOthers() throws ServletException {
    FilterChainProxy proxy =
        table(new Living(), new Living()).initParameter("b", "fail", "destroy").build();
    proxy.init(config);
    proxy.destroy();
    assertThat(events).endsWith("destroy b", "destroy a");
  }

  @Test
  void theFirstRequestStartsAProxyButNoneRevivesIt() {
    FilterChainProxy proxy = table(new Living(), new Living()).build();
    assertThat(get(proxy, "/x").served()).isTrue();
    assertThat(events).containsExactly("init a []", "init b []");
    proxy.destroy();
    assertThatThrownBy(() -> get(proxy, "/x")).hasMessageContaining("no request passes");
  }

  @Test
  void registersOnceForEveryPathAndDispatchAheadOfOtherFilters() {
    FilterChainProxy proxy = withFilters().build();
    Map<String, Filter> registered = new HashMap<>();
    FilterRegistration.Dynamic registration =
        (FilterRegistration.Dynamic)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {FilterRegistration.Dynamic.class},
                (self, method, arguments) ->
                    events.add(method.getName() + Arrays.deepToString(arguments)));
    ServletContext context =
        new MockServletContext() {
          @Override
          public FilterRegistration.Dynamic addFilter(String name, Filter filter) {
            return registered.putIfAbsent(name, filter) == null ? registration : null;
          }
        };
    assertThat(proxy.register(context) == registration).isTrue();
    assertThat(registered).containsExactly(entry("chainsmithFilterChain", proxy));
    assertThat(events)
        .containsExactly(
            "setAsyncSupported[true]",
            "addMappingForUrlPatterns[[FORWARD, INCLUDE, REQUEST, ASYNC, ERROR], false, [/*]]");
    assertThatIllegalStateException()
        .isThrownBy(() -> proxy.register(context))
        .withMessageContaining("already registered");
  }

  private static FilterChainProxy.Builder table(Filter a, Filter b) {
    return withFilters()
        .filter("a", a)
        .filter("b", b)
        .chain(ChainSpec.named("x").pattern("/x"))
        .member("a")
        .member("b");
  }

  private final class Living implements Filter {
    private FilterConfig own;

    @Override
    public void init(FilterConfig given) throws ServletException {
      own = given;
      assertThat(own.getServletContext()).isSameAs(Traffic.CONTEXT);
      events.add(
          "init "
              + own.getFilterName()
              + " "
              + Collections.list(own.getInitParameterNames()).stream()
                  .map(name -> name + "=" + own.getInitParameter(name))
                  .toList());
      if ("init".equals(own.getInitParameter("fail"))) {
        throw new ServletException("cannot start");
      }
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      chain.doFilter(request, response);
    }

    @Override
    public void destroy() {
      events.add("destroy " + own.getFilterName());
      if ("destroy".equals(own.getInitParameter("fail"))) {
        throw new IllegalStateException("cannot stop");
      }
    }
  }
}
