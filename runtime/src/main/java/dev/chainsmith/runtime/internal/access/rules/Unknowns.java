package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.util.MimeType;

/** Names what cannot be read, the same on every run and without calling it. */
public final class Unknowns {
  private static final Pattern GENERATED = Pattern.compile("\\$(\\$|MockitoMock).*|\\$\\d+");

  private final IdentityHashMap<Object, Condition> known = new IdentityHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** A second object with the same name is told apart by a number. */
  public Condition of(Object object) {
    return known.computeIfAbsent(
        object,
        unseen -> {
          String name = nameOf(object.getClass());
          int count = counts.merge(name, 1, Integer::sum);
          return Condition.custom(count == 1 ? name : name + " #" + count);
        });
  }

  /** For one of Spring's classes whose settings say all that it asks. */
  static Condition withSettings(Object stock) {
    return Condition.custom(
        (nameOf(stock.getClass()) + " " + String.join(" ", settings(stock, 4))).strip());
  }

  private static List<String> settings(Object value, int depth) {
    if (value instanceof InetAddress address) {
      return List.of(address.getHostAddress());
    }
    if (value instanceof String
        || value instanceof Integer
        || value instanceof Boolean
        || value instanceof MimeType) {
      return List.of(value.toString());
    }
    if (value instanceof Collection<?> items) {
      return items.stream().flatMap(item -> settings(item, depth).stream()).sorted().toList();
    }
    return depth == 0 || !value.getClass().getName().startsWith(Fields.SECURITY)
        ? List.of()
        : Fields.values(value).stream()
            .flatMap(part -> settings(part, depth - 1).stream())
            .toList();
  }

  /** The class, or for a lambda or a generated subclass the one that holds it. */
  public static String nameOf(Class<?> type) {
    if (Proxy.isProxyClass(type)) {
      return "a proxy of " + type.getInterfaces()[0].getSimpleName();
    }
    return nameOf(type.getName());
  }

  public static String nameOf(String className) {
    String name =
        className.indexOf('$') < 0 ? className : GENERATED.matcher(className).replaceAll("");
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.');
  }
}
