package dev.chainsmith.runtime.internal.matcher;

import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.SecurityFilterChain;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;

public final class SimpleChain implements SecurityFilterChain {
  private final String name;
  private final RequestMatcher matcher;
  private final List<Filter> filters;

  public SimpleChain(String name, RequestMatcher matcher, List<Filter> filters) {
    this.name = Objects.requireNonNull(name, "name");
    this.matcher = Objects.requireNonNull(matcher, "matcher");
    this.filters = filters;
  }

  @Override
  public boolean matches(HttpServletRequest request) {
    return matcher.matches(request);
  }

  @Override
  public List<Filter> getFilters() {
    return filters;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public String toString() {
    return name + " " + filters;
  }
}
