package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.kotlin.HiddenDeclarations;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Reads {@code @Behind}, {@code @Unguarded} and {@code @MountedAt}, and gives handlers their needs.
 */
final class HandlerClaims {
  private static final String BEHIND = AnnotationKind.PACKAGE + "Behind";
  private static final String UNGUARDED = AnnotationKind.PACKAGE + "Unguarded";
  private static final String MOUNTED_AT = AnnotationKind.PACKAGE + "MountedAt";

  private final Annotations annotations;
  private final FindingSites places;
  private final Selectors selectors;
  private final List<Finding> findings;
  private final Map<Element, List<Need>> needsByHolder = new HashMap<>();
  private final Map<Element, String> reasonsByHolder = new HashMap<>();
  private final Set<Element> aboveAHandler = new HashSet<>();
  private final Set<Element> askedForAReason = new HashSet<>();
  private final Set<TypeElement> refusedForRetention = new HashSet<>();

  HandlerClaims(
      Annotations annotations, FindingSites places, Selectors selectors, List<Finding> findings) {
    this.annotations = annotations;
    this.places = places;
    this.selectors = selectors;
    this.findings = findings;
  }

  /** Whether a type or one of its own methods has a {@code @Behind}. */
  static boolean hasBehind(TypeElement type, Annotations annotations) {
    return withMethods(type).anyMatch(each -> annotations.has(each, BEHIND));
  }

  /** A type and its methods, or a method alone. */
  static Stream<Element> withMethods(Element type) {
    return type.getKind() == ElementKind.ANNOTATION_TYPE || holdsKotlinsCopies(type)
        ? Stream.of()
        : Stream.concat(
            Stream.of(type), ElementFilter.methodsIn(type.getEnclosedElements()).stream());
  }

  private static boolean holdsKotlinsCopies(Element element) {
    return element instanceof TypeElement type
        && ElementQueries.isKotlin(type)
        && HiddenDeclarations.holdsCopies(ElementQueries.javaType(type).binaryName());
  }

  /** Whether it is an annotation that brings a {@code @Behind} or a {@code @MountedAt} along. */
  boolean standsForAClaim(TypeElement type) {
    return type.getKind() == ElementKind.ANNOTATION_TYPE
        && (annotations.has(type, BEHIND) || annotations.has(type, MOUNTED_AT));
  }

  /** The prefix that a class's {@code @MountedAt} gives it, or empty. */
  String prefixOf(Hierarchy type) {
    for (TypeElement each : type.types) {
      for (Annotations.Found found : annotations.find(each, MOUNTED_AT)) {
        String prefix = String.join("", found.strings("value"));
        return Mappings.withoutTrailingSlash(Mappings.withLeadingSlash(prefix));
      }
    }
    return "";
  }

  Endpoint endpointOf(Handler handler, Optional<Need> guards) {
    Set<Need> needs = new LinkedHashSet<>();
    Optional<String> reason = Optional.empty();
    for (Handler.Step step : handler.steps()) {
      Hierarchy.Method method = step.method();
      Optional<String> ofMethod =
          method == null ? Optional.empty() : reasonOn(method.implementation(), handler);
      Optional<String> ofClass = reasonOn(step.owner().type, handler);
      // A locator's class says nothing of the classes that it leads to.
      Optional<String> own = step.equals(handler.last()) ? ofMethod.or(() -> ofClass) : ofMethod;
      reason = own.isPresent() ? own : reason;
      for (TypeElement type : step.owner().types) {
        List<Need> ofType = needsOn(type, handler);
        if (method == null
            || ofMethod.isEmpty()
            || !Hierarchy.isSeenFrom(method.implementation(), type)) {
          needs.addAll(ofType);
        }
      }
      if (method != null) {
        method.declarations().forEach(each -> needs.addAll(needsOn(each, handler)));
      }
    }
    List<Need> all = new ArrayList<>(reason.isPresent() ? List.of() : guards.stream().toList());
    all.addAll(needs);
    Hierarchy.Method last = handler.last().method();
    return new Endpoint(
        places.at(handler.last().element(), handler.mapping()).site,
        handler.last().label(),
        handler.framework(),
        handler.mappings(),
        handler.methods(),
        Collections.unmodifiableSet(handler.conditions()),
        List.copyOf(all),
        reason,
        last != null && reasonOn(last.implementation(), handler).isPresent(),
        Prose.join(handler.steps(), Handler.Step::id, " "));
  }

  private List<Need> needsOn(Element element, Handler handler) {
    aboveAHandler.add(element);
    List<Need> needs = new ArrayList<>(0);
    for (Annotations.Found found : annotations.find(element, BEHIND)) {
      checkRetention(found, handler);
      needs.addAll(needsByHolder.computeIfAbsent(found.holder(), unused -> read(found)));
    }
    return needs;
  }

  private List<Need> read(Annotations.Found behind) {
    AnnotationUse use = places.at(behind.holder(), behind.mirror());
    if (!use.checkValues(findings)) {
      return List.of();
    }
    List<Need> needs = new ArrayList<>();
    List<TypeElement> types = use.types("value");
    List<String> names = use.strings("member");
    for (int i = 0; i < types.size() + names.size(); i++) {
      boolean isType = i < types.size();
      Site site = isType ? use.site.at("value", i) : use.site.at("member", i - types.size());
      (isType
              ? selectors.ofType(types.get(i), site)
              : selectors.named(names.get(i - types.size()), site))
          .flatMap(selector -> selectors.assured(new Need(List.of(selector), false), site))
          .ifPresent(needs::add);
    }
    if (types.isEmpty() && names.isEmpty()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(use.site, "This @Behind names no member, so it claims nothing.")
              .fix("give it a filter's class, or a member's name."));
    }
    return needs;
  }

  private Optional<String> reasonOn(Element element, Handler handler) {
    askedForAReason.add(element);
    for (Annotations.Found found : annotations.find(element, UNGUARDED)) {
      checkRetention(found, handler);
      return Optional.of(reasonsByHolder.computeIfAbsent(found.holder(), unused -> reason(found)));
    }
    return Optional.empty();
  }

  private String reason(Annotations.Found unguarded) {
    String reason = String.join("", unguarded.strings("value"));
    if (reason.isBlank()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  places.at(unguarded.holder(), unguarded.mirror()).site.at("value"),
                  "This @Unguarded gives no reason.")
              .fix("say why anyone may call it, as in @Unguarded(\"Anyone may sign up\")."));
    }
    return reason;
  }

  /** A partial build reads class files, and the check on each request in Spring uses reflection. */
  private void checkRetention(Annotations.Found found, Handler handler) {
    for (TypeElement type : found.way()) {
      AnnotationMirror retention =
          ElementQueries.annotation(type, "java.lang.annotation.Retention");
      List<String> policy =
          retention == null ? List.of("CLASS") : Annotations.strings(retention, "value");
      boolean kept =
          handler.framework() == Framework.SPRING_MVC
              ? policy.contains("RUNTIME")
              : !policy.contains("SOURCE");
      if (!kept && refusedForRetention.add(type)) {
        findings.add(
            Key.INVALID_DECLARATION
                .at(
                    places.at(type, retention).site,
                    "@"
                        + type.getSimpleName()
                        + " stands for @"
                        + Annotations.typeOf(found.mirror()).getSimpleName()
                        + ", but is not kept for run time, so later checks of "
                        + handler.last().label()
                        + " would miss it.")
                .fix("give it @Retention(RetentionPolicy.RUNTIME)."));
      }
    }
  }

  /** The claims on a class and its supertypes may be meant for handlers that cannot be seen yet. */
  void assumeHandlersIn(Hierarchy type) {
    aboveAHandler.addAll(type.types);
  }

  /** Call it once all handlers have their needs. */
  void refuseStrayClaimsIn(TypeElement type) {
    withMethods(type)
        .filter(element -> !aboveAHandler.contains(element))
        .forEach(
            element -> {
              for (String name : List.of(BEHIND, MOUNTED_AT)) {
                annotations.find(element, name).stream()
                    .findFirst()
                    .ifPresent(found -> refuseStray(element, found));
              }
            });
  }

  /** Call it once all handlers have their needs. */
  void warnOfIdleWaiversIn(TypeElement type) {
    IdleWaivers idle = new IdleWaivers(annotations);
    withMethods(type)
        .filter(element -> !askedForAReason.contains(element))
        .forEach(
            element ->
                annotations.find(element, UNGUARDED).stream()
                    .findFirst()
                    .flatMap(found -> idle.of(element, () -> siteOn(element, found)))
                    .ifPresent(findings::add));
  }

  /** Where it is written on an element, itself or as an annotation that stands for it. */
  private Site siteOn(Element element, Annotations.Found found) {
    AnnotationMirror written =
        found.way().isEmpty()
            ? found.mirror()
            : ElementQueries.annotation(element, found.way().get(0).getQualifiedName().toString());
    return places.at(element, written).site;
  }

  private void refuseStray(Element element, Annotations.Found found) {
    boolean fitsAMethod =
        Annotations.typeOf(found.mirror()).getQualifiedName().contentEquals(BEHIND);
    findings.add(
        Key.INVALID_DECLARATION
            .at(
                siteOn(element, found),
                ElementQueries.describe(element)
                    + " is no endpoint and has none below it, so its @"
                    + Annotations.typeOf(found.mirror()).getSimpleName()
                    + " would be ignored.")
            .fix(
                "move it to "
                    + (fitsAMethod ? "a handler method or its class" : "a handler's class")
                    + ", or name the handlers' classes in @ChainConfig(include)."));
  }
}
