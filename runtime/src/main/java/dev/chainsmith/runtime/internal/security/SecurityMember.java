package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.firewall.OtherReading;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import dev.chainsmith.runtime.internal.routing.Router;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * One of Spring Security's chains as a member. It goes through Spring Security's own proxy, so that
 * the firewall, observations and test support there stay as they are, and tells that proxy which
 * chain to take.
 */
public final class SecurityMember implements Filter, OwnsSecurityContext {
  private static final String CHOICE = SecurityMember.class.getName() + ".choice";

  private final String name;
  private final Supplier<Router> router;
  private final Supplier<Filter> springsProxy;
  private volatile @Nullable SecurityFilterChain written;
  private volatile @Nullable SecurityFilterChain routed;
  private volatile Set<DispatcherType> leftOut = Set.of();

  /** The member that one dispatch is running. */
  private static final class Choice {
    final SecurityMember member;
    boolean taken;

    Choice(SecurityMember member) {
      this.member = member;
    }
  }

  /** Both are asked for late: Boot builds the proxy before the beans that a chain may need. */
  public SecurityMember(String name, Supplier<Router> router, Supplier<Filter> springsProxy) {
    this.name = name;
    this.router = router;
    this.springsProxy = springsProxy;
  }

  /** Returns the chain that Spring Security is to see in the place of the application's. */
  public Object adopt(Object bean) {
    SecurityFilterChain chain = (SecurityFilterChain) bean;
    SecurityFilterChain standIn =
        new DefaultSecurityFilterChain(new WhereRouted(), chain.getFilters());
    written = chain;
    routed = standIn;
    return standIn;
  }

  /** The chain as the application wrote it, once Spring has made it. */
  public @Nullable SecurityFilterChain written() {
    return written;
  }

  /** Has it skip error pages, which come by these kinds of dispatch. */
  void skipErrorPagesOn(Set<DispatcherType> kinds) {
    leftOut = kinds;
  }

  /** In a WAR, Boot shows its error page by a forward from outside the proxy. */
  private boolean isForAnErrorPageThatIsLeftOut(ServletRequest request) {
    Dispatch dispatch = Dispatch.of(request);
    return dispatch != null
        && leftOut.contains(dispatch.type)
        && (dispatch.type == DispatcherType.ERROR
            || (dispatch.type == DispatcherType.FORWARD
                && !dispatch.nested
                && StrictRequest.isForErrorPage(dispatch.request)));
  }

  boolean isRunAs(SecurityFilterChain chain) {
    return chain.equals(routed);
  }

  public boolean hasOwnMatcher() {
    return !(written instanceof DefaultSecurityFilterChain chain
        && chain.getRequestMatcher() instanceof AnyRequestMatcher);
  }

  /** What its own {@code securityMatcher} says. */
  public boolean takes(HttpServletRequest request) {
    // Creating Spring Security's proxy creates the chains.
    Objects.requireNonNull(springsProxy.get());
    return Objects.requireNonNull(written, name).matches(request);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
      throws IOException, ServletException {
    if (!leftOut.isEmpty() && isForAnErrorPageThatIsLeftOut(request)) {
      rest.doFilter(request, response);
      return;
    }
    Object outer = request.getAttribute(CHOICE);
    Choice choice = new Choice(this);
    request.setAttribute(CHOICE, choice);
    try {
      springsProxy
          .get()
          .doFilter(
              request,
              response,
              (in, out) -> {
                if (!choice.taken) {
                  throw new ServletException(
                      "Spring Security did not run member "
                          + name
                          + ", so the request does not pass.");
                }
                rest.doFilter(in, out);
              });
    } catch (ServletException | RuntimeException e) {
      if (!SignedIn.answerIfNoEntryPoint(e, (HttpServletResponse) response)) {
        throw e;
      }
    } finally {
      request.setAttribute(CHOICE, outer);
    }
  }

  /**
   * Whether a test has put Spring Security's filter around this request, and it took this chain.
   */
  public boolean runsOutsideTheProxy(HttpServletRequest request) {
    return request.getAttribute(SecurityContextGuard.OUTER_CHAIN) != null
        && request.getAttribute(CHOICE) == null
        && isRoutedHere(request);
  }

  /** For those who ask outside a dispatch: the privilege evaluator, and the test support. */
  private boolean isRoutedHere(HttpServletRequest asked) {
    HttpServletRequest request = new Hypothetical(asked);
    DispatcherType type = request.getDispatcherType();
    String path;
    try {
      path = RequestPath.ofUri(request);
    } catch (RequestRejectedException noPath) {
      // The evaluator is also asked about links, which may be relative.
      return router.get().selectForNoPath(new OtherReading(request, "/"), type).has(name);
    }
    return router.get().select(new OtherReading(request, path), path, type).has(name);
  }

  @Override
  public String toString() {
    return name;
  }

  private final class WhereRouted implements RequestMatcher {
    @Override
    public boolean matches(HttpServletRequest request) {
      if (!(request.getAttribute(CHOICE) instanceof Choice choice)) {
        return isRoutedHere(request);
      }
      boolean chosen = choice.member.equals(SecurityMember.this);
      choice.taken |= chosen;
      return chosen;
    }

    @Override
    public String toString() {
      return "where Chainsmith routes to " + name;
    }
  }

  /** The evaluator's request may have no method and no kind of dispatch. */
  private static final class Hypothetical extends HttpServletRequestWrapper {
    Hypothetical(HttpServletRequest request) {
      super(request);
    }

    @Override
    public String getMethod() {
      return Objects.requireNonNullElse(super.getMethod(), "GET");
    }

    @Override
    public DispatcherType getDispatcherType() {
      try {
        return Objects.requireNonNullElse(super.getDispatcherType(), DispatcherType.REQUEST);
      } catch (UnsupportedOperationException e) {
        return DispatcherType.REQUEST;
      }
    }
  }
}
