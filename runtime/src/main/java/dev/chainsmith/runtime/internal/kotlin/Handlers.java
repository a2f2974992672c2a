package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.Behind;
import dev.chainsmith.annotations.MountedAt;
import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import jakarta.servlet.annotation.WebServlet;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Finds by reflection the handlers that the processor finds in what it is shown. */
final class Handlers {
  static final String PATH = "jakarta.ws.rs.Path";
  private static final String APPLICATION_PATH = "jakarta.ws.rs.ApplicationPath";
  private static final String SERVER_ENDPOINT = "jakarta.websocket.server.ServerEndpoint";
  private static final String SPRING = "org.springframework.";
  private static final int MAX_LOCATORS = 4;

  final List<Handler> all = new ArrayList<>();

  /** The classes that give every Jakarta REST resource a prefix. */
  final List<Class<?>> applications = new ArrayList<>();

  /** The annotations that stand for a claim. */
  final List<Class<?>> claims;

  final Set<String> restMounts;

  private final List<Hierarchy> known;

  Handlers(List<Class<?>> classes, List<String> mounts) {
    known = classes.stream().<Hierarchy>map(Hierarchy::new).filter(Hierarchy::isConcrete).toList();
    claims = classes.stream().filter(Handlers::standsForAClaim).toList();
    restMounts = new LinkedHashSet<>(mounts);
    known.forEach(type -> unlessUnloadable(() -> addApplication(type)));
    if (restMounts.isEmpty()) {
      restMounts.add("");
    }
    known.forEach(type -> unlessUnloadable(() -> addHandlers(type)));
  }

  private static boolean standsForAClaim(Class<?> type) {
    return type.isAnnotation()
        && (Annotations.has(type, Behind.class.getName())
            || Annotations.has(type, MountedAt.class.getName()));
  }

  private static void unlessUnloadable(Runnable reading) {
    try {
      reading.run();
    } catch (LinkageError unloadable) {
      // No framework can read a class whose signatures need an absent library.
    }
  }

  private void addApplication(Hierarchy type) {
    Optional<Annotation> path = type.nearest(APPLICATION_PATH);
    if (path.isPresent()) {
      applications.add(type.type);
      restMounts.add(Annotations.text(path.get()).replaceFirst("/?\\*$", ""));
    }
  }

  private void addHandlers(Hierarchy type) {
    String prefix =
        type.types.stream()
            .flatMap(each -> Annotations.find(each, MountedAt.class).stream())
            .map(MountedAt::value)
            .findFirst()
            .orElse("");
    type.nearest(PATH)
        .ifPresent(path -> addResource(type, prefix + "/" + Annotations.text(path), List.of()));
    WebServlet servlet = type.type.getDeclaredAnnotation(WebServlet.class);
    if (servlet != null) {
      addServlet(type, prefix, servlet);
    }
    Annotations.direct(type.type, SERVER_ENDPOINT)
        .map(endpoint -> Template.ofWebSocket(prefix + "/" + Annotations.text(endpoint)))
        .ifPresent(
            paths ->
                all.add(new Handler(List.of(new Handler.Step(type, null)), paths, List.of("GET"))));
    if (type.types.stream()
        .anyMatch(each -> Annotations.has(each, SPRING + "stereotype.Controller"))) {
      addController(type);
    }
  }

  private void addController(Hierarchy type) {
    for (Hierarchy.Overrides method : type.methods()) {
      if (method
          .readable()
          .anyMatch(
              each ->
                  Annotations.has(each, SPRING + "web.bind.annotation.RequestMapping")
                      || Annotations.has(each, SPRING + "web.service.annotation.HttpExchange"))) {
        all.add(new Handler(List.of(new Handler.Step(type, method)), List.of(), List.of()));
      }
    }
  }

  private void addServlet(Hierarchy type, String prefix, WebServlet servlet) {
    List<Template> paths =
        Stream.concat(Stream.of(servlet.value()), Stream.of(servlet.urlPatterns()))
            .map(pattern -> Template.ofServlet(prefix, pattern))
            .toList();
    int before = all.size();
    // A container needs no reflection, so a servlet whose methods cannot be read counts as a whole.
    List<Hierarchy.Overrides> methods = new ArrayList<>();
    unlessUnloadable(() -> methods.addAll(type.methods()));
    for (Hierarchy.Overrides method : methods) {
      Matcher name = ClassFile.SERVING.matcher(method.implementation().getName());
      if (name.matches() && overridesTheApi(method.implementation())) {
        all.add(
            new Handler(
                List.of(new Handler.Step(type, method)),
                paths,
                name.group(1) == null
                    ? List.of()
                    : List.of(name.group(1).toUpperCase(Locale.ROOT))));
      }
    }
    if (all.size() == before) {
      all.add(new Handler(List.of(new Handler.Step(type, null)), paths, List.of()));
    }
  }

  private static boolean overridesTheApi(Method method) {
    return !isServletApi(method.getDeclaringClass())
        && method.getParameterCount() == 2
        && Stream.of(method.getParameterTypes()).allMatch(Handlers::isServletApi);
  }

  private static boolean isServletApi(Class<?> type) {
    return type.getName().startsWith("jakarta.servlet.");
  }

  private void addResource(Hierarchy type, String base, List<Handler.Step> locators) {
    for (Hierarchy.Overrides method : type.methods()) {
      Method mapped =
          method
              .readable()
              .filter(each -> Annotations.direct(each, PATH).isPresent() || !verbs(each).isEmpty())
              .findFirst()
              .orElse(null);
      if (mapped == null || !Modifier.isPublic(method.implementation().getModifiers())) {
        continue;
      }
      List<Handler.Step> steps = new ArrayList<>(locators);
      steps.add(new Handler.Step(type, method));
      String template =
          base + "/" + Annotations.direct(mapped, PATH).map(Annotations::text).orElse("");
      List<String> verbs = verbs(mapped);
      if (!verbs.isEmpty()) {
        all.add(new Handler(steps, mounted(template), verbs));
      } else if (!follow(steps, method.implementation(), template)) {
        all.add(new Handler(steps, mounted(template + "/{rest:.*}"), List.of()));
      }
    }
  }

  /** False if what a locator returns is not known, so that it stands for all below it. */
  private boolean follow(List<Handler.Step> steps, Method locator, String template) {
    Class<?> returned = resourceTypeOf(locator);
    if (returned.getName().startsWith("java.")
        || steps.size() > MAX_LOCATORS
        || steps.stream().anyMatch(step -> returned.isAssignableFrom(step.owner().type))) {
      return false;
    }
    int before = all.size();
    Stream.concat(
            Stream.of(new Hierarchy(returned)).filter(Hierarchy::isConcrete),
            known.stream()
                .filter(each -> each.type != returned && returned.isAssignableFrom(each.type)))
        .forEach(each -> addResource(each, template, steps));
    return all.size() > before;
  }

  private static Class<?> resourceTypeOf(Method locator) {
    if (locator.getReturnType() != Class.class
        || !(locator.getGenericReturnType() instanceof ParameterizedType generic)) {
      return locator.getReturnType();
    }
    Type argument = generic.getActualTypeArguments()[0];
    Type bound =
        argument instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : argument;
    return bound instanceof Class<?> type ? type : Object.class;
  }

  private List<Template> mounted(String template) {
    return restMounts.stream()
        .flatMap(mount -> Template.ofResource(mount + "/" + template).stream())
        .toList();
  }

  private static List<String> verbs(Method method) {
    return Annotations.find(method, "jakarta.ws.rs.HttpMethod").stream()
        .map(Annotations::text)
        .toList();
  }
}
