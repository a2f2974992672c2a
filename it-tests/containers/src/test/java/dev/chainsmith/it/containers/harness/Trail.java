package dev.chainsmith.it.containers.harness;

import static jakarta.servlet.DispatcherType.REQUEST;

import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletRequest;
import java.util.Objects;

/** The filters that a request has been through, in order, kept in one of its attributes. */
public final class Trail {
  private static final String ATTRIBUTE = Trail.class.getName();

  private Trail() {}

  /** A filter that signs the trail and continues. */
  public static Filter filter(String name) {
    return (request, response, chain) -> {
      sign(request, name);
      chain.doFilter(request, response);
    };
  }

  /** A builder that has such a filter for each name. */
  public static FilterChainProxy.Builder proxyWith(String... names) {
    FilterChainProxy.Builder builder = FilterChainProxy.builder();
    for (String name : names) {
      builder.filter(name, filter(name));
    }
    return builder;
  }

  /** Adds the name, with the kind of dispatch unless that is {@code REQUEST}. */
  public static void sign(ServletRequest request, String name) {
    DispatcherType type = request.getDispatcherType();
    request.setAttribute(ATTRIBUTE, of(request) + name + (type == REQUEST ? "" : "@" + type) + " ");
  }

  /** The signatures, each followed by a space. */
  public static String of(ServletRequest request) {
    return Objects.toString(request.getAttribute(ATTRIBUTE), "");
  }
}
