package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads a {@code @RequestMapping} or {@code @HttpExchange}, through composed annotations. */
final class SpringMappings {
  private static final String REQUEST_MAPPING =
      "org.springframework.web.bind.annotation.RequestMapping";
  private static final String HTTP_EXCHANGE =
      "org.springframework.web.service.annotation.HttpExchange";
  private static final String ALIAS_FOR = "org.springframework.core.annotation.AliasFor";

  /** The two annotations' other names for the same attributes. */
  private static final Map<String, String> SYNONYMS =
      Map.of("value", "path", "url", "path", "contentType", "consumes", "accept", "produces");

  /**
   * The values of a mapping by the names that {@code @RequestMapping} gives them.
   *
   * @param written the annotation on the element that brought it
   */
  record Merged(AnnotationMirror written, Map<String, List<String>> values) {
    List<String> get(String attribute) {
      return values.getOrDefault(attribute, List.of());
    }
  }

  /** An attribute of an annotation type, and the one that it is an alias for, if any. */
  private record Attribute(String name, List<String> fallback, Optional<Slot> alias) {}

  private record Slot(String annotation, String attribute) {}

  /** Of several aliases for one attribute, that with the highest rank counts. */
  private record Value(List<String> texts, int rank) {}

  private static final int DEFAULT = 0;
  private static final int WRITTEN = 1;
  private static final int OVERRIDDEN = 2;

  private final Annotations annotations;
  private final Map<TypeElement, List<Attribute>> attributes = new HashMap<>();

  SpringMappings(Annotations annotations) {
    this.annotations = annotations;
  }

  /** The nearest mapping on an element itself, if it has one. */
  @Nullable Merged on(Element element) {
    Annotations.Found nearest = null;
    for (String name : List.of(REQUEST_MAPPING, HTTP_EXCHANGE)) {
      for (Annotations.Found found : annotations.find(element, name)) {
        nearest = nearest == null || found.way().size() < nearest.way().size() ? found : nearest;
      }
    }
    if (nearest == null) {
      return null;
    }
    List<AnnotationMirror> way = new ArrayList<>();
    Element holder = element;
    for (TypeElement type : nearest.way()) {
      way.add(
          Objects.requireNonNull(
              ElementQueries.annotation(holder, type.getQualifiedName().toString())));
      holder = type;
    }
    way.add(nearest.mirror());
    return new Merged(way.get(0), merge(way));
  }

  private Map<String, List<String>> merge(List<AnnotationMirror> way) {
    AnnotationMirror target = way.get(way.size() - 1);
    Map<Slot, Value> overrides = new HashMap<>();
    for (AnnotationMirror mirror : way.subList(0, way.size() - 1)) {
      Map<String, Value> values = valuesOf(mirror, overrides);
      Map<Slot, Value> own = new HashMap<>();
      for (Attribute attribute : attributesOf(Annotations.typeOf(mirror))) {
        Optional<Slot> alias = attribute.alias.or(() -> byConvention(attribute, target));
        if (alias.isPresent()) {
          own.merge(
              canonical(alias.get()),
              Objects.requireNonNull(values.get(attribute.name)),
              SpringMappings::higher);
        }
      }
      own.forEach(overrides::putIfAbsent);
    }
    String name = AnnotationKind.nameOf(target);
    Map<String, List<String>> merged = new HashMap<>();
    AnnotationUse.writtenIn(target)
        .forEach(
            (attribute, value) ->
                merged.put(SYNONYMS.getOrDefault(attribute, attribute), Annotations.texts(value)));
    overrides.forEach(
        (key, value) -> {
          if (key.annotation.equals(name)) {
            merged.put(key.attribute, value.texts);
          }
        });
    return merged;
  }

  /** Before Spring 7, which added {@code version}, an attribute overrides one of the same name. */
  private Optional<Slot> byConvention(Attribute attribute, AnnotationMirror target) {
    List<String> names =
        attributesOf(Annotations.typeOf(target)).stream().map(Attribute::name).toList();
    return !attribute.name.equals("value")
            && !names.contains("version")
            && names.contains(attribute.name)
        ? Optional.of(new Slot(AnnotationKind.nameOf(target), attribute.name))
        : Optional.empty();
  }

  private static Slot canonical(Slot key) {
    return key.annotation.equals(REQUEST_MAPPING) || key.annotation.equals(HTTP_EXCHANGE)
        ? new Slot(key.annotation, SYNONYMS.getOrDefault(key.attribute, key.attribute))
        : key;
  }

  private Map<String, Value> valuesOf(AnnotationMirror mirror, Map<Slot, Value> overrides) {
    String name = AnnotationKind.nameOf(mirror);
    Map<String, AnnotationValue> written = AnnotationUse.writtenIn(mirror);
    Map<String, Value> values = new HashMap<>();
    for (Attribute attribute : attributesOf(Annotations.typeOf(mirror))) {
      Value override = overrides.get(new Slot(name, attribute.name));
      Value value =
          override != null
              ? new Value(override.texts, OVERRIDDEN + override.rank)
              : written.containsKey(attribute.name)
                  ? new Value(Annotations.texts(written.get(attribute.name)), WRITTEN)
                  : new Value(attribute.fallback, DEFAULT);
      values.merge(attribute.name, value, SpringMappings::higher);
      attribute
          .alias
          .filter(key -> key.annotation.equals(name))
          .ifPresent(sibling -> values.merge(sibling.attribute, value, SpringMappings::higher));
    }
    return values;
  }

  private static Value higher(Value first, Value second) {
    return second.rank > first.rank ? second : first;
  }

  private List<Attribute> attributesOf(TypeElement type) {
    return attributes.computeIfAbsent(
        type,
        unused ->
            ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .map(method -> attribute(type, method))
                .toList());
  }

  private static Attribute attribute(TypeElement type, ExecutableElement method) {
    String name = method.getSimpleName().toString();
    AnnotationMirror aliasFor = ElementQueries.annotation(method, ALIAS_FOR);
    Optional<Slot> alias = Optional.empty();
    if (aliasFor != null) {
      String attribute =
          String.join("", Annotations.strings(aliasFor, "value"))
              + String.join("", Annotations.strings(aliasFor, "attribute"));
      TypeElement owner =
          AnnotationUse.unpack(
                  AnnotationUse.writtenIn(aliasFor).get("annotation"), DeclaredType.class)
              .stream()
              .map(each -> (TypeElement) each.asElement())
              .findFirst()
              .orElse(type);
      alias =
          Optional.of(
              new Slot(
                  owner.getQualifiedName().toString(), attribute.isEmpty() ? name : attribute));
    }
    return new Attribute(name, Annotations.texts(method.getDefaultValue()), alias);
  }
}
