package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.firewall.RoutedRequest;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One dispatch on its way through the proxy. */
public final class Dispatch implements RoutedRequest.Routing, FilterChain {
  /** As it reached the proxy. */
  public final HttpServletRequest request;

  /** Kept, since Tomcat changes what an outer request says while a nested dispatch runs. */
  public final DispatcherType type;

  /** Whether this thread was inside another dispatch of this proxy. */
  public final boolean nested;

  /** What the endpoint checks keep of it. Here they find that without asking the container. */
  public @Nullable Object trail;

  public final Router router;

  FilterChain application;

  /** One that was raised after routing, and has not been answered. */
  @Nullable RequestRejectedException refusal;

  Selection selection = Selection.DENIED;
  boolean welcomePage;
  boolean answersRefusal;
  private int passed;
  private @Nullable StepWatcher watcher;
  private @Nullable Runnable onLeave;

  Dispatch(
      Router router,
      HttpServletRequest request,
      DispatcherType type,
      boolean nested,
      FilterChain application) {
    this.router = router;
    this.request = request;
    this.type = type;
    this.nested = nested;
    this.application = application;
  }

  /** The latest dispatch that this request has come through, if any. */
  public static @Nullable Dispatch of(ServletRequest request) {
    return request.getAttribute(RoutedRequest.ROUTING) instanceof Dispatch latest ? latest : null;
  }

  /** {@link Selection#DENIED} until it has been routed. */
  public Selection selection() {
    return selection;
  }

  /** How many of the selected members have passed the request on. */
  public int passed() {
    return passed;
  }

  @Override
  public String chainName() {
    return selection.chainName;
  }

  @Override
  public void refused(RequestRejectedException rejection) {
    refusal = rejection;
  }

  /** Whether a path would have selected a member that this dispatch has not got, or is denied. */
  public boolean lacksFiltersOf(HttpServletRequest current, String path) {
    return !selection.isAtLeastAsStrictAs(PathReadings.selectAs(router, current, path, type));
  }

  /** Whether it has been refused, and the refusal's handler has been called. */
  public boolean answersRefusal() {
    return answersRefusal;
  }

  /** Puts a filter between the last member and the application. */
  public void beforeApplication(Filter last) {
    FilterChain rest = application;
    application = (request, response) -> last.doFilter(request, response, rest);
  }

  /** Adds a watcher, inside those added before. */
  public void watch(StepWatcher inner) {
    StepWatcher outer = watcher;
    watcher =
        outer == null
            ? inner
            : (index, request, response, step) ->
                outer.around(
                    index, request, response, (in, out) -> inner.around(index, in, out, step));
  }

  /** Adds what to run when it leaves the proxy by any way, ahead of what was added before. */
  public void onLeave(Runnable first) {
    Runnable then = onLeave;
    onLeave =
        then == null
            ? first
            : () -> {
              try {
                first.run();
              } finally {
                then.run();
              }
            };
  }

  /** Goes on after the last member, so that no {@link Step} need be made for that. */
  @Override
  public void doFilter(ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    step(selection.size, request, response);
  }

  void leave() {
    if (onLeave != null) {
      onLeave.run();
    }
  }

  void step(int index, ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    passed = Math.max(passed, index);
    if (watcher == null) {
      run(index, request, response);
    } else {
      watcher.around(index, request, response, (in, out) -> run(index, in, out));
    }
  }

  private void run(int index, ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    Filter[] filters = selection.filters;
    if (index < filters.length) {
      FilterChain rest = index + 1 == filters.length ? this : new Step(this, index + 1);
      filters[index].doFilter(request, response, rest);
    } else {
      application.doFilter(request, response);
    }
  }
}
