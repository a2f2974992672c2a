package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.shiro.web.filter.mgt.PathMatchingFilterChainResolver;
import org.springframework.http.HttpMethod;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.filter.ServletRequestPathFilter;

/** A workload set up in the other libraries. */
final class Peers {
  private Peers() {}

  /** Behind the filter that parses the path once for all matchers, which is its fastest set-up. */
  static Filter springSecurity(Workload workload, Consumer<FilterChainProxy> settings) {
    List<SecurityFilterChain> chains = new ArrayList<>();
    for (Workload.Route route : workload.routes()) {
      List<RequestMatcher> matchers =
          route.patterns().stream().map(pattern -> matcher("", pattern)).toList();
      chains.add(
          new DefaultSecurityFilterChain(
              matchers.size() == 1 ? matchers.get(0) : new OrRequestMatcher(matchers),
              route.members().stream().map(Peers::narrowed).toList()));
    }
    Filter parser = new ServletRequestPathFilter();
    FilterChainProxy proxy = new FilterChainProxy(chains);
    settings.accept(proxy);
    return (request, response, chain) ->
        parser.doFilter(request, response, (parsed, same) -> proxy.doFilter(parsed, same, chain));
  }

  private static RequestMatcher matcher(String method, String pattern) {
    return PathPatternRequestMatcher.withDefaults()
        .matcher(method.isEmpty() ? null : HttpMethod.valueOf(method), pattern);
  }

  private static Filter narrowed(Workload.Member member) {
    Filter filter = PassThrough.named(member.filter());
    if (member.pattern().isEmpty() && member.method().isEmpty()) {
      return filter;
    }
    RequestMatcher matcher =
        matcher(member.method(), member.pattern().isEmpty() ? "/**" : member.pattern());
    return (request, response, chain) -> {
      if (matcher.matches((HttpServletRequest) request)) {
        filter.doFilter(request, response, chain);
      } else {
        chain.doFilter(request, response);
      }
    };
  }

  /** Its chain resolver alone, with no subject, session or firewall. */
  static Filter shiro(Workload workload) {
    PathMatchingFilterChainResolver resolver = new PathMatchingFilterChainResolver();
    for (Workload.Route route : workload.routes()) {
      for (Workload.Member member : route.members()) {
        resolver
            .getFilterChainManager()
            .addFilter(member.filter(), PassThrough.named(member.filter()));
        resolver.getFilterChainManager().addToChain(route.patterns().get(0), member.filter());
      }
    }
    return (request, response, chain) ->
        resolver.getChain(request, response, chain).doFilter(request, response);
  }

  /** The first chain's filters, with no routing at all. */
  static Filter floor(Workload workload) {
    Filter[] filters =
        workload.routes().get(0).members().stream()
            .map(member -> PassThrough.named(member.filter()))
            .toArray(Filter[]::new);
    return (request, response, application) ->
        new FilterChain() {
          private int next;

          @Override
          public void doFilter(ServletRequest passed, ServletResponse same)
              throws IOException, ServletException {
            if (next == filters.length) {
              application.doFilter(passed, same);
            } else {
              filters[next++].doFilter(passed, same, this);
            }
          }
        }.doFilter(request, response);
  }

  static Filter contender(String name, Workload workload)
      throws IOException, ReflectiveOperationException {
    return switch (name) {
      case "chainsmith" -> GeneratedProxy.load(workload.name());
      case "spring" -> springSecurity(workload, proxy -> {});
      case "shiro" -> shiro(workload);
      case "floor" -> floor(workload);
      default -> throw new IllegalArgumentException("No contender is named " + name);
    };
  }
}
