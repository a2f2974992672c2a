package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** One annotation on one element, with the values that were written in it. */
public final class AnnotationUse {
  /** What compilers give as the value of a name that they could not resolve. */
  private static final String UNRESOLVED = "<error>";

  /** Null if it only marks a place for findings, such as a handler's mapping. */
  public final @Nullable AnnotationKind kind;

  /** The qualified name of the annotation, or empty if the place is the element itself. */
  public final String name;

  public final Element element;
  public final @Nullable AnnotationMirror mirror;

  /** How many of its kind stand before it on the element. */
  public final int repeat;

  public final Site site;

  /** For a library's annotation, the application's {@code include} that led to it. */
  public final @Nullable Site includedAt;

  private final Map<String, AnnotationValue> written;

  AnnotationUse(
      @Nullable AnnotationKind kind,
      Element element,
      @Nullable AnnotationMirror mirror,
      int repeat,
      Site site,
      @Nullable Site includedAt) {
    this.kind = kind;
    this.element = element;
    this.mirror = mirror;
    this.repeat = repeat;
    this.site = site;
    this.includedAt = includedAt;
    this.name = mirror == null ? "" : AnnotationKind.nameOf(mirror);
    this.written = mirror == null ? Map.of() : writtenIn(mirror);
  }

  public static Map<String, AnnotationValue> writtenIn(AnnotationMirror mirror) {
    Map<String, AnnotationValue> values = new TreeMap<>();
    mirror
        .getElementValues()
        .forEach((name, value) -> values.put(name.getSimpleName().toString(), value));
    return values;
  }

  /** The values of a type in an attribute, whether that is an array, a single value or absent. */
  public static <T> List<T> unpack(@Nullable AnnotationValue attribute, Class<T> type) {
    Object value = attribute == null ? List.of() : attribute.getValue();
    List<T> values = new ArrayList<>();
    if (value instanceof List<?> array) {
      for (Object item : array) {
        values.addAll(unpack((AnnotationValue) item, type));
      }
    } else if (type.isInstance(value)) {
      values.add(type.cast(value));
    }
    return values;
  }

  public @Nullable AnnotationValue value(String attribute) {
    return written.get(attribute);
  }

  <T> List<T> values(String attribute, Class<T> type) {
    return unpack(written.get(attribute), type);
  }

  public List<String> strings(String attribute) {
    return values(attribute, String.class);
  }

  boolean flag(String attribute) {
    return values(attribute, Boolean.class).contains(true);
  }

  OptionalInt integer(String attribute) {
    List<Integer> values = values(attribute, Integer.class);
    return values.isEmpty() ? OptionalInt.empty() : OptionalInt.of(values.get(0));
  }

  /** The classes in an attribute. Call it only once {@link #checkValues} has passed. */
  public List<TypeElement> types(String attribute) {
    List<TypeElement> types = new ArrayList<>();
    for (DeclaredType type : values(attribute, DeclaredType.class)) {
      types.add((TypeElement) type.asElement());
    }
    return types;
  }

  /** Reports each value that cannot be read, and says whether all can. */
  public boolean checkValues(List<Finding> findings) {
    int before = findings.size();
    written.forEach(
        (attribute, value) -> {
          List<Object> items = unpack(value, Object.class);
          for (int i = 0; i < items.size(); i++) {
            checkValue(site.at(attribute, i), items.get(i), findings);
          }
        });
    if (kind == AnnotationKind.CHAIN && strings("name").isEmpty()) {
      findings.add(Key.INVALID_DECLARATION.at(site, "@Chain has no name.").fix("give it one."));
    }
    if (kind == AnnotationKind.REQUIREMENT
        && value("filter") == null
        && String.join("", strings("member")).isEmpty()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(site, "@RequireFilter has no filter.")
              .fix("give it one, or the name of a member."));
    }
    return findings.size() == before;
  }

  private void checkValue(Site at, Object value, List<Finding> findings) {
    if (UNRESOLVED.equals(value)
        || (value instanceof TypeMirror type && ElementQueries.isMissing(type))) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  at,
                  subject(at)
                      + " names "
                      + (value instanceof TypeMirror ? value + ", which" : "something that")
                      + " cannot be found.")
              .fix("correct the name, or put the jar that has it on the compile class path."));
    } else if (value instanceof TypeMirror type && type.getKind() != TypeKind.DECLARED) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(at, subject(at) + " is " + type + ".")
              .fix("name a class or an interface."));
    }
  }

  private String subject(Site at) {
    return "The attribute "
        + at.attribute()
        + " of @"
        + name.substring(name.lastIndexOf('.') + 1)
        + " on "
        + ElementQueries.describe(element);
  }
}
