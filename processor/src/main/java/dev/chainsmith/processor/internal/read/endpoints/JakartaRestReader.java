package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Reads Jakarta REST's resource methods, and follows its sub-resource locators. */
final class JakartaRestReader implements FrameworkReader {
  static final String PATH = "jakarta.ws.rs.Path";
  private static final String PACKAGE = "jakarta.ws.rs.";
  private static final String APPLICATION_PATH = PACKAGE + "ApplicationPath";

  /** Locators that lead to each other in every order would otherwise multiply without bound. */
  private static final int MAX_LOCATORS = 4;

  private final Annotations annotations;
  private final Types types;
  private final List<Hierarchy> known;
  private final OwnTypes own;
  private final Set<String> mounts = new LinkedHashSet<>();

  /** The known classes are searched for applications, and for what a locator may return. */
  JakartaRestReader(
      Annotations annotations,
      Types types,
      List<String> written,
      List<Hierarchy> known,
      OwnTypes own) {
    this.own = own;
    this.annotations = annotations;
    this.types = types;
    this.known = known;
    mounts.addAll(written);
    for (Hierarchy each : known) {
      AnnotationMirror application = each.isConcrete() ? nearest(each, APPLICATION_PATH) : null;
      if (application != null) {
        mounts.add(RestTemplates.join("", valueOf(application).replaceFirst("/?\\*$", "")));
      }
    }
    if (mounts.isEmpty()) {
      mounts.add("");
    }
  }

  static boolean isResourceOrApplication(Hierarchy type) {
    return nearest(type, PATH) != null || isApplication(type);
  }

  static boolean isApplication(Hierarchy type) {
    return nearest(type, APPLICATION_PATH) != null;
  }

  @Override
  public boolean serves(Hierarchy type) {
    return nearest(type, PATH) != null;
  }

  @Override
  public List<Handler> handlersOf(Hierarchy type, String prefix) {
    List<Handler> handlers = new ArrayList<>();
    read(type, RestTemplates.join(prefix, valueOf(nearest(type, PATH))), List.of(), handlers);
    return handlers;
  }

  private void read(
      Hierarchy type, String base, List<Handler.Step> locators, List<Handler> handlers) {
    for (Hierarchy.Method method : type.methods(types)) {
      ExecutableElement declaration = annotatedDeclaration(method);
      if (declaration == null
          || !method.implementation().getModifiers().contains(Modifier.PUBLIC)) {
        continue;
      }
      List<Handler.Step> steps = new ArrayList<>(locators);
      steps.add(new Handler.Step(type, method));
      AnnotationMirror path = ElementQueries.annotation(declaration, PATH);
      String template = RestTemplates.join(base, valueOf(path));
      List<String> verbs = verbsOf(declaration);
      if (!verbs.isEmpty()) {
        handlers.add(handler(steps, declaration, template, List.of(template), verbs));
      } else if (path != null && !follow(steps, method.implementation(), template, handlers)) {
        handlers.add(
            handler(
                steps,
                declaration,
                template,
                List.of(template, template + "/{rest:.+}"),
                List.of()));
      }
    }
  }

  /**
   * Reads what a locator may return. False if that is not known, so that it stands for all below.
   */
  private boolean follow(
      List<Handler.Step> steps,
      ExecutableElement locator,
      String template,
      List<Handler> handlers) {
    TypeElement named = resourceTypeOf(locator.getReturnType());
    TypeElement returned = named == null ? null : own.listedAs(named);
    if (returned == null
        || returned.getQualifiedName().toString().startsWith("java.")
        || steps.size() > MAX_LOCATORS
        || steps.stream().anyMatch(step -> step.owner().types.contains(returned))) {
      return false;
    }
    Map<String, Hierarchy> candidates = new TreeMap<>();
    for (Hierarchy each : known) {
      if (each.isConcrete() && each.types.contains(returned)) {
        candidates.put(ElementQueries.key(each.type), each);
      }
    }
    Hierarchy declared = new Hierarchy(returned);
    if (declared.isConcrete()) {
      candidates.put(ElementQueries.key(returned), declared);
    }
    int before = handlers.size();
    candidates.values().forEach(each -> read(each, template, steps, handlers));
    return handlers.size() > before;
  }

  private static @Nullable TypeElement resourceTypeOf(TypeMirror type) {
    TypeElement erased = ElementQueries.erasure(type);
    if (erased == null || !erased.getQualifiedName().contentEquals("java.lang.Class")) {
      return erased;
    }
    List<? extends TypeMirror> arguments =
        type.getKind() == TypeKind.DECLARED ? ((DeclaredType) type).getTypeArguments() : List.of();
    TypeMirror argument = arguments.isEmpty() ? null : arguments.get(0);
    if (argument != null && argument.getKind() == TypeKind.WILDCARD) {
      argument = ((WildcardType) argument).getExtendsBound();
    }
    return argument == null ? null : ElementQueries.erasure(argument);
  }

  private Handler handler(
      List<Handler.Step> steps,
      ExecutableElement declaration,
      String template,
      List<String> templates,
      List<String> verbs) {
    List<Mapping> mappings = new ArrayList<>();
    for (String mount : mounts) {
      templates.forEach(each -> mappings.add(RestTemplates.mapping(mount, each)));
    }
    Handler.Step last = steps.get(steps.size() - 1);
    // Which resources an application registers, and what a locator returns, is up to its code.
    Set<String> conditions =
        new TreeSet<>(
            Set.of("whether " + template + " leads to " + ElementQueries.key(last.owner().type)));
    for (String media : List.of("Consumes", "Produces")) {
      AnnotationMirror written = ElementQueries.annotation(declaration, PACKAGE + media);
      AnnotationMirror mirror = written == null ? nearest(last.owner(), PACKAGE + media) : written;
      if (mirror != null) {
        conditions.add(media + " " + Annotations.strings(mirror, "value"));
      }
    }
    return new Handler(
        List.copyOf(steps),
        ElementQueries.annotation(last.element(), PATH),
        Framework.JAKARTA_REST,
        List.copyOf(mappings),
        verbs,
        conditions);
  }

  /** A method with no mapping of its own takes a superclass's, or else an interface's. */
  private @Nullable ExecutableElement annotatedDeclaration(Hierarchy.Method method) {
    return method.declarations().stream()
        .filter(each -> ElementQueries.hasAnnotation(each, PATH) || !verbsOf(each).isEmpty())
        .min(Comparator.comparing(each -> ElementQueries.typeOf(each).getKind().isInterface()))
        .orElse(null);
  }

  private List<String> verbsOf(ExecutableElement method) {
    return annotations.find(method, PACKAGE + "HttpMethod").stream()
        .flatMap(found -> found.strings("value").stream())
        .toList();
  }

  private static @Nullable AnnotationMirror nearest(Hierarchy type, String name) {
    return type.types.stream()
        .filter(each -> ElementQueries.hasAnnotation(each, name))
        .min(Comparator.comparing(each -> each.getKind().isInterface()))
        .map(each -> ElementQueries.annotation(each, name))
        .orElse(null);
  }

  private static String valueOf(@Nullable AnnotationMirror mirror) {
    return mirror == null ? "" : String.join("", Annotations.strings(mirror, "value"));
  }
}
