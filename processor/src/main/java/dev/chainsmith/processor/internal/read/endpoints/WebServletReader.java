package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.util.Types;

/** Reads {@code @WebServlet}s. Each method that one overrides to serve requests is a handler. */
final class WebServletReader implements FrameworkReader {
  static final String WEB_SERVLET = "jakarta.servlet.annotation.WebServlet";
  private static final String API = "jakarta.servlet.";

  private final Types types;

  WebServletReader(Types types) {
    this.types = types;
  }

  @Override
  public boolean serves(Hierarchy type) {
    return ElementQueries.hasAnnotation(type.type, WEB_SERVLET);
  }

  @Override
  public List<Handler> handlersOf(Hierarchy type, String prefix) {
    AnnotationMirror servlet =
        Objects.requireNonNull(ElementQueries.annotation(type.type, WEB_SERVLET));
    List<String> patterns = new ArrayList<>(Annotations.strings(servlet, "value"));
    patterns.addAll(Annotations.strings(servlet, "urlPatterns"));
    List<Mapping> mappings = patterns.stream().map(pattern -> mapping(prefix, pattern)).toList();
    List<Handler> handlers = new ArrayList<>();
    for (Hierarchy.Method method : type.methods(types)) {
      Matcher name = ClassFile.SERVING.matcher(method.implementation().getSimpleName());
      if (name.matches() && overridesTheApi(method)) {
        List<String> methods =
            name.group(1) == null ? List.of() : List.of(name.group(1).toUpperCase(Locale.ROOT));
        handlers.add(
            new Handler(
                List.of(new Handler.Step(type, method)),
                null,
                Framework.SERVLET,
                mappings,
                methods,
                Set.of()));
      }
    }
    return handlers.isEmpty()
        ? List.of(
            new Handler(
                List.of(new Handler.Step(type, null)),
                servlet,
                Framework.SERVLET,
                mappings,
                List.of(),
                Set.of()))
        : handlers;
  }

  private static boolean overridesTheApi(Hierarchy.Method method) {
    List<String> parameters = ElementQueries.parameterTypes(method.implementation());
    return !ElementQueries.key(method.implementation()).startsWith(API)
        && parameters.size() == 2
        && parameters.stream().allMatch(each -> each.startsWith(API));
  }

  private static Mapping mapping(String prefix, String text) {
    boolean extension = text.startsWith("*.");
    boolean folder = text.endsWith("/*") || text.equals("/");
    String literal =
        extension
            ? text.substring(1)
            : folder
                ? Mappings.wholeSegments(text, text.length())
                : Mappings.withLeadingSlash(text);
    String plain = literal.split("[*?{}<]", 2)[0];
    if (!plain.equals(literal)) {
      return Mappings.below(
          prefix,
          text,
          extension ? "" : Mappings.wholeSegments(plain, plain.length()),
          "has a character that no pattern can spell");
    }
    return Mappings.exact(
        prefix, text, List.of(extension ? "/**/*" + literal : folder ? literal + "/**" : literal));
  }
}
