package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Notes what the endpoints were read from, so that whatever kapt hid can be told from it. */
public final class HandlerLog {
  private record Entry(TypeElement owner, Element element) {}

  private final Set<Entry> entries = new LinkedHashSet<>();
  private final List<String> mounts = new ArrayList<>();

  void add(Handler handler) {
    for (Handler.Step step : handler.steps()) {
      TypeElement owner = step.owner().type;
      entries.add(new Entry(owner, step.method() == null ? owner : step.method().implementation()));
    }
  }

  /** A type that bears on other types' handlers. */
  void addType(TypeElement type) {
    entries.add(new Entry(type, type));
  }

  void addMounts(List<String> written) {
    mounts.addAll(written);
  }

  /** The prefixes of {@code mountedAt}. */
  public List<String> mounts() {
    return List.copyOf(mounts);
  }

  /** One key for each handler, locator and type. */
  public List<String> keys(Function<TypeElement, String> binaryName) {
    return entries.stream()
        .map(entry -> Seen.key(binaryName.apply(entry.owner), methodName(entry.element)))
        .toList();
  }

  /** The key of a class or of a method. */
  public static String keyOf(Element element) {
    return Seen.key(
        ElementQueries.javaType(ElementQueries.typeOf(element)).binaryName(), methodName(element));
  }

  private static String methodName(Element element) {
    return element instanceof ExecutableElement ? element.getSimpleName().toString() : "";
  }
}
