package dev.chainsmith.runtime.internal.endpoints.needs;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Which of a servlet's own methods a request may run. */
final class ServletMethods {
  private static final String API = "jakarta.servlet.";
  private static final Pattern SERVING =
      Pattern.compile("service|do(Get|Head|Post|Put|Delete|Patch|Options|Trace)");

  private final Map<List<Object>, Method> own = new LinkedHashMap<>();

  ServletMethods(Class<?> type) {
    for (Class<?> each = type;
        each != null && !each.getName().startsWith(API);
        each = each.getSuperclass()) {
      for (Method method : each.getDeclaredMethods()) {
        List<Class<?>> parameters = List.of(method.getParameterTypes());
        if (SERVING.matcher(method.getName()).matches()
            && parameters.size() == 2
            && parameters.stream().allMatch(parameter -> parameter.getName().startsWith(API))) {
          own.putIfAbsent(List.of(method.getName(), parameters), method);
        }
      }
    }
  }

  boolean isEmpty() {
    return own.isEmpty();
  }

  /** An override may call {@code super}, so {@code service} does not hide the method below it. */
  List<Method> runBy(String httpMethod) {
    List<Method> methods = new ArrayList<>(named("service"));
    List<Method> specific = named("do" + httpMethod);
    methods.addAll(specific);
    if (httpMethod.equals("HEAD")
        && specific.stream().allMatch(head -> HandlerAnnotations.reasonOn(head) == null)) {
      methods.addAll(named("doGet"));
    }
    return methods;
  }

  private List<Method> named(String name) {
    return own.values().stream().filter(method -> method.getName().equalsIgnoreCase(name)).toList();
  }
}
