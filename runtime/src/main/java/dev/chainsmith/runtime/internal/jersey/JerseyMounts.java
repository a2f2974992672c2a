package dev.chainsmith.runtime.internal.jersey;

import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Router;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Jersey finds a resource's path by cutting as many characters off the raw URI as its mount has.
 * With an escape in the mount the cut falls elsewhere: {@code /%61pi/users} below {@code /api} is
 * {@code i/users}. No proof covers that reading, so such a request is refused.
 */
public final class JerseyMounts implements BiConsumer<HttpServletRequest, String> {
  private static final String JERSEY = "org.glassfish.jersey.servlet.ServletContainer";
  private static final String FILTERS_MOUNT = "jersey.config.servlet.filter.contextPath";

  private final Router router;
  private final Map<ServletContext, Set<String>> byServer = new ConcurrentHashMap<>();
  private final Map<String, Boolean> isJerseyByName = new ConcurrentHashMap<>();

  public JerseyMounts(Router router) {
    this.router = router;
  }

  public static boolean isJersey(@Nullable Class<?> type) {
    return type != null && (type.getName().equals(JERSEY) || isJersey(type.getSuperclass()));
  }

  @Override
  public void accept(HttpServletRequest request, String path) {
    if (!isJersey(JERSEY)) {
      return;
    }
    for (String mapping : byServer.computeIfAbsent(request.getServletContext(), this::mappingsOn)) {
      String mount = mapping.endsWith("/*") ? mapping.substring(0, mapping.length() - 2) : "";
      if ((path + "/").startsWith(mount + "/")
          && !isSpeltPlainly(request.getContextPath() + mount, request.getRequestURI())) {
        throw PathRule.refusal(
            "Jersey would misread this path, since its own prefix is not spelt plainly");
      }
    }
  }

  private static boolean isSpeltPlainly(String prefix, String uri) {
    StringBuilder encoded = new StringBuilder();
    for (byte each : prefix.getBytes(StandardCharsets.UTF_8)) {
      if (each > ' ') {
        encoded.append((char) each);
      } else {
        encoded.append('%').append(HexFormat.of().toHexDigits(each));
      }
    }
    return (uri + "/").regionMatches(true, 0, encoded + "/", 0, encoded.length() + 1);
  }

  private Set<String> mappingsOn(ServletContext server) {
    Set<String> mappings = new HashSet<>();
    for (ServletRegistration servlet : server.getServletRegistrations().values()) {
      if (isJersey(servlet.getClassName())) {
        mappings.addAll(servlet.getMappings());
      }
    }
    for (FilterRegistration filter : server.getFilterRegistrations().values()) {
      if (isJersey(filter.getClassName())) {
        mappings.addAll(filter.getUrlPatternMappings());
        mappings.add(
            Objects.requireNonNullElse(filter.getInitParameter(FILTERS_MOUNT), "")
                    .replaceAll("^/?(.+?)/?$", "/$1")
                + "/*");
      }
    }
    for (Member member : router.members()) {
      if (isJersey(member.filter.getClass())) {
        mappings.addAll(JerseyConfig.mappings(member.rule.filterName(), router));
      }
    }
    return mappings;
  }

  private boolean isJersey(@Nullable String className) {
    return className != null
        && isJerseyByName.computeIfAbsent(
            className,
            name -> {
              try {
                return isJersey(
                    Class.forName(name, false, Thread.currentThread().getContextClassLoader()));
              } catch (ClassNotFoundException | LinkageError hiddenOrAbsent) {
                return false;
              }
            });
  }
}
