package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * What a mapping asks besides a path and a method.
 *
 * @param yields whether a request that lacks it may go on to another handler mapping
 */
record MappingConditions(String text, boolean yields) {
  /** Spring 6 has no such getter. */
  private static final @Nullable Method VERSION =
      ReflectionUtils.findMethod(RequestMappingInfo.class, "getVersionCondition");

  static MappingConditions of(RequestMappingInfo info, String handler) {
    List<String> parts = new ArrayList<>();
    add(parts, "params", info.getParamsCondition().getExpressions());
    add(parts, "consumes", info.getConsumesCondition().getExpressions());
    add(parts, "produces", info.getProducesCondition().getExpressions());
    int answered = parts.size();
    add(parts, "headers", info.getHeadersCondition().getExpressions());
    String version =
        VERSION == null ? "[]" : String.valueOf(ReflectionUtils.invokeMethod(VERSION, info));
    if (!version.equals("[]")) {
      parts.add("version " + version.substring(1, version.length() - 1));
    }
    Object custom = info.getCustomCondition();
    if (custom != null) {
      // Two objects of one class may ask for different things.
      parts.add("condition " + Unknowns.nameOf(custom.getClass()) + " of " + handler);
    }
    return new MappingConditions(String.join("; ", parts), parts.size() > answered);
  }

  private static void add(List<String> parts, String label, Set<?> expressions) {
    if (!expressions.isEmpty()) {
      parts.add(
          label
              + " "
              + expressions.stream()
                  .map(Object::toString)
                  .sorted()
                  .collect(Collectors.joining(", ")));
    }
  }
}
