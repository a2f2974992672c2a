package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Reads the annotated methods of Spring MVC's controllers. */
final class SpringMvcReader implements FrameworkReader {
  private static final String CONTROLLER = "org.springframework.stereotype.Controller";
  private static final String COMPONENT = "org.springframework.stereotype.Component";
  private static final String CONDITIONAL = "org.springframework.context.annotation.Conditional";

  /** These give the same answer on whichever class they stand. */
  private static final Set<String> PLAIN_CONDITIONS =
      Set.of(
          "org.springframework.context.annotation.Profile",
          "org.springframework.boot.autoconfigure.condition.ConditionalOnProperty");

  private final Annotations annotations;
  private final SpringMappings mappings;
  private final Types types;
  private final List<String> mounts;

  SpringMvcReader(Annotations annotations, Types types, List<String> mounts) {
    this.annotations = annotations;
    this.mappings = new SpringMappings(annotations);
    this.types = types;
    this.mounts = mounts.isEmpty() ? List.of("") : mounts;
  }

  static boolean isController(Hierarchy type, Annotations annotations) {
    return type.types.stream().anyMatch(each -> annotations.has(each, CONTROLLER));
  }

  @Override
  public boolean serves(Hierarchy type) {
    return isController(type, annotations);
  }

  @Override
  public List<Handler> handlersOf(Hierarchy type, String prefix) {
    SpringMappings.Merged ofClass =
        type.types.stream().map(mappings::on).filter(Objects::nonNull).findFirst().orElse(null);
    Set<String> conditions = conditionsOf(type.type);
    List<Handler> handlers = new ArrayList<>();
    for (Hierarchy.Method method : type.methods(types)) {
      for (ExecutableElement declaration : method.declarations()) {
        SpringMappings.Merged own = mappings.on(declaration);
        if (own != null) {
          Handler.Step step = new Handler.Step(type, method);
          Set<String> all = new TreeSet<>(conditions);
          if (!Hierarchy.isSeenFrom(method.implementation(), declaration)) {
            all.add("whether Spring finds the mapping of " + step.label());
          }
          handlers.add(
              handler(
                  step,
                  declaration,
                  prefix,
                  ofClass == null ? new SpringMappings.Merged(own.written(), Map.of()) : ofClass,
                  own,
                  all));
          break;
        }
      }
    }
    return handlers;
  }

  private Handler handler(
      Handler.Step step,
      ExecutableElement declaration,
      String prefix,
      SpringMappings.Merged ofClass,
      SpringMappings.Merged own,
      Set<String> conditions) {
    List<Mapping> paths = new ArrayList<>();
    List<String> texts = SpringPaths.join(prefix, ofClass.get("path"), own.get("path"));
    for (String mount : mounts) {
      for (String text : texts) {
        // With no prefix at all, the empty path is routed as "/".
        if (!(mount + text).isEmpty() || !texts.contains("/")) {
          paths.add(SpringPaths.mapping(mount, text));
        }
      }
    }
    Set<String> methods = new LinkedHashSet<>(ofClass.get("method"));
    methods.addAll(own.get("method"));
    methods.remove("");
    for (String adding : List.of("params", "headers")) {
      ofClass.get(adding).forEach(value -> conditions.add(adding + " " + value));
      own.get(adding).forEach(value -> conditions.add(adding + " " + value));
    }
    for (String replacing : List.of("consumes", "produces", "version")) {
      String value = String.join(", ", own.get(replacing));
      value = value.isEmpty() ? String.join(", ", ofClass.get(replacing)) : value;
      if (!value.isEmpty()) {
        conditions.add(replacing + " " + value);
      }
    }
    return new Handler(
        List.of(step),
        declaration.equals(step.element()) ? own.written() : null,
        Framework.SPRING_MVC,
        List.copyOf(paths),
        List.copyOf(methods),
        conditions);
  }

  /** What decides whether a controller is a bean at all. */
  private Set<String> conditionsOf(TypeElement type) {
    Set<String> conditions = new TreeSet<>();
    String isBean = "whether " + type.getQualifiedName() + " is a bean";
    boolean inner =
        type.getNestingKind().isNested() && !type.getModifiers().contains(Modifier.STATIC);
    if (inner || !annotations.has(type, COMPONENT)) {
      conditions.add(isBean);
    }
    for (TypeElement each : ElementQueries.nesting(type)) {
      for (AnnotationMirror mirror : each.getAnnotationMirrors()) {
        String name = AnnotationKind.nameOf(mirror);
        if (PLAIN_CONDITIONS.contains(name) && each.equals(type)) {
          conditions.add(describe(mirror));
        } else if (isCondition(mirror)) {
          conditions.add(isBean);
          addInDetail(mirror, conditions);
        }
      }
    }
    return conditions;
  }

  private boolean isCondition(AnnotationMirror mirror) {
    return AnnotationKind.nameOf(mirror).equals(CONDITIONAL)
        || !annotations.within(Annotations.typeOf(mirror), CONDITIONAL).isEmpty();
  }

  /** They decide nothing in a proof, but let a diff see that one of several has gone. */
  private void addInDetail(AnnotationMirror mirror, Set<String> conditions) {
    if (conditions.add(Endpoint.DETAIL + describe(mirror))
        && !AnnotationKind.nameOf(mirror).startsWith("org.springframework.")) {
      Annotations.typeOf(mirror).getAnnotationMirrors().stream()
          .filter(this::isCondition)
          .forEach(inner -> addInDetail(inner, conditions));
    }
  }

  private static String describe(AnnotationMirror mirror) {
    Map<String, List<String>> values = new TreeMap<>();
    AnnotationUse.writtenIn(mirror)
        .forEach(
            (key, value) -> {
              List<String> texts = new ArrayList<>();
              AnnotationUse.unpack(value, TypeMirror.class)
                  .forEach(type -> texts.add(ElementQueries.erasedName(type)));
              AnnotationUse.unpack(value, AnnotationMirror.class)
                  .forEach(inner -> texts.add(describe(inner)));
              values.put(key, texts.isEmpty() ? Annotations.texts(value) : texts);
            });
    return Annotations.typeOf(mirror).getSimpleName() + " " + values;
  }
}
