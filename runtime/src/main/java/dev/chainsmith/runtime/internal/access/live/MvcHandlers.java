package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.PlaceInLookup;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.rules.MethodSecurity;
import dev.chainsmith.runtime.internal.access.rules.Repositories;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Mappings;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Gives each handler below one mapping of Spring MVC's servlet its name, and its place in the
 * choice.
 */
final class MvcHandlers {
  /** A mapping that names no method gets these. Spring answers OPTIONS by itself. */
  private static final List<String> ALL_BUT_OPTIONS =
      HttpMethods.STANDARD.stream().filter(method -> !method.equals("OPTIONS")).toList();

  /** That of the mapping in which Spring Data REST nests its own. */
  private static final int NESTED_ORDER = Ordered.LOWEST_PRECEDENCE - 100;

  final List<EndpointListing> listings = new ArrayList<>();
  final String prefix;
  boolean hasOwnInterceptors;
  boolean ignoreCase;
  boolean optionalSlash;

  private final PlaceInLookup.Servlet servlet;
  private final Set<CoverageNote> notes;

  MvcHandlers(
      Mappings mappings, PlaceInLookup.Servlet servlet, String prefix, Set<CoverageNote> notes) {
    this.servlet = servlet;
    this.prefix = prefix;
    this.notes = notes;
    IdentityHashMap<HandlerMapping, List<LiveEndpoint.OfHandler>> byMapping =
        new IdentityHashMap<>();
    List<HandlerMapping> asked = new ArrayList<>(mappings.unlisted);
    for (LiveEndpoint endpoint : mappings.endpoints) {
      if (endpoint instanceof LiveEndpoint.OfHandler handler
          && handler.target().mount().equals(prefix)) {
        if (byMapping.putIfAbsent(handler.mapping(), new ArrayList<>()) == null) {
          asked.add(handler.mapping());
        }
        Objects.requireNonNull(byMapping.get(handler.mapping())).add(handler);
      }
    }
    Ordered nested = () -> NESTED_ORDER;
    asked.sort(
        Comparator.comparing(
            mapping ->
                byMapping.containsKey(mapping) && byMapping.get(mapping).get(0).isNested()
                    ? nested
                    : mapping,
            AnnotationAwareOrderComparator.INSTANCE));
    for (int order = 0; order < asked.size(); order++) {
      add(asked.get(order), order, byMapping.getOrDefault(asked.get(order), List.of()));
    }
    mappings.unreadable.forEach(
        handler -> notListed(nameOf(handler.handler()) + " on " + prefix + handler.pattern()));
    // Reflection lists methods in no fixed order.
    listings.sort(
        Comparator.comparing(EndpointListing::name)
            .thenComparing(EndpointListing::mapping)
            .thenComparing(each -> each.methods() + each.conditions()));
  }

  static MethodChecks checksOf(Object handler, MethodSecurity security) {
    return handler instanceof HandlerMethod method
        ? security.of(
            () -> method.createWithResolvedBean().getBean(),
            method.getBeanType(),
            method.getMethod())
        : MethodChecks.NONE;
  }

  private void notListed(String what) {
    notes.add(new CoverageNote(CoverageNote.Topic.NOT_LISTED, what));
  }

  private void add(HandlerMapping mapping, int order, List<LiveEndpoint.OfHandler> handlers) {
    if (!handlers.isEmpty()) {
      LiveEndpoint.OfHandler first = handlers.get(0);
      PlaceInLookup.Style style =
          first.isNested()
              ? PlaceInLookup.Style.NESTED
              : first.info() == null ? PlaceInLookup.Style.URLS : PlaceInLookup.Style.ANNOTATIONS;
      PatternReading reading = read(first.mapping());
      PlaceInLookup.Lookup lookup = new PlaceInLookup.Lookup(order, style, reading.specificity());
      handlers.forEach(handler -> add(handler, lookup, reading));
    } else if (mapping instanceof RouterFunctionMapping functions) {
      RouterFunction<?> all = Objects.requireNonNull(functions.getRouterFunction());
      addFunctions(FunctionRoutes.of(all), order, read(functions));
    } else {
      String name = Unknowns.nameOf(mapping.getClass());
      notListed("the handlers of " + name);
      PlaceInLookup place = new PlaceInLookup(servlet, inTurn(order), 0, false, true);
      listings.add(
          new EndpointListing(
              Paths.of(prefix + "/**", false),
              HttpMethods.STANDARD,
              "a handler in " + name,
              name,
              Endpoint.Kind.UNLISTED,
              place,
              null));
    }
  }

  private static PlaceInLookup.Lookup inTurn(int order) {
    return new PlaceInLookup.Lookup(
        order, PlaceInLookup.Style.FUNCTIONS, Comparator.naturalOrder());
  }

  private PatternReading read(AbstractHandlerMapping mapping) {
    for (HandlerInterceptor each :
        Objects.requireNonNullElse(mapping.getAdaptedInterceptors(), new HandlerInterceptor[0])) {
      Object interceptor =
          each instanceof MappedInterceptor mapped ? mapped.getInterceptor() : each;
      hasOwnInterceptors |= !ServerFilters.isKnown(interceptor.getClass().getName());
    }
    PatternReading reading = PatternReading.of(mapping);
    if (mapping.getClass() == RequestMappingHandlerMapping.class) {
      ignoreCase = reading.ignoreCase();
      optionalSlash = reading.optionalSlash();
    }
    return reading;
  }

  private void add(
      LiveEndpoint.OfHandler handler, PlaceInLookup.Lookup lookup, PatternReading reading) {
    HandlerKind kind = HandlerKind.of(handler.handler());
    boolean files = kind == HandlerKind.FILES || StaticFiles.isWelcomeForward(handler.handler());
    if (kind == HandlerKind.FRAMEWORK && !files) {
      return;
    }
    RequestMappingInfo info = handler.info();
    MappingConditions conditions =
        info == null
            ? new MappingConditions("", false)
            : MappingConditions.of(info, nameOf(handler.handler()));
    boolean namesMethods = !handler.methods().isEmpty();
    List<String> methods =
        namesMethods
            ? HttpMethods.STANDARD.stream().filter(handler.methods()::contains).toList()
            : files
                ? List.of("GET", "HEAD")
                : info == null ? HttpMethods.STANDARD : ALL_BUT_OPTIONS;
    String name = files ? "files" : nameOf(handler.handler());
    PlaceInLookup place =
        new PlaceInLookup(
            servlet,
            lookup,
            0,
            namesMethods,
            info != null && info.getMethodsCondition().getMethods().contains(RequestMethod.HEAD),
            conditions.yields() || handler.isNested());
    List<Paths> mapped =
        Repositories.spellOut(handler.mapping(), handler.pattern()).stream()
            .flatMap(pattern -> reading.pathsOf(pattern).stream())
            .distinct()
            .toList();
    for (Paths paths : mapped) {
      listings.add(
          new EndpointListing(
              paths,
              methods,
              conditions.text(),
              name,
              files ? Endpoint.Kind.FILES : Endpoint.Kind.HANDLER,
              place,
              handler.target()));
    }
  }

  private static String nameOf(Object handler) {
    if (!(handler instanceof HandlerMethod method)) {
      return handler instanceof ParameterizableViewController
          ? "a view controller"
          : Unknowns.nameOf(handler.getClass());
    }
    String type = method.getBeanType().getName();
    return type.startsWith("org.springframework.boot.") && type.contains(".actuate.")
        ? "Actuator"
        : Unknowns.nameOf(method.getBeanType()) + "." + method.getMethod().getName() + "()";
  }

  private void addFunctions(List<FunctionRoutes.Route> routes, int order, PatternReading reading) {
    PlaceInLookup.Lookup lookup = inTurn(order);
    for (int i = 0; i < routes.size(); i++) {
      FunctionRoutes.Route route = routes.get(i);
      boolean isHandler = route.kind() == Endpoint.Kind.HANDLER;
      String name =
          route.kind() == Endpoint.Kind.FILES
              ? "files"
              : "a function in " + Unknowns.nameOf(route.handler().getClass());
      PathPattern pattern = LiveEndpoint.parse(prefix, route.pattern());
      if (pattern == null || route.kind() == Endpoint.Kind.UNLISTED) {
        notListed(name + " on " + prefix + route.pattern());
      }
      PlaceInLookup place =
          new PlaceInLookup(servlet, lookup, i, false, !isHandler || !route.conditions().isEmpty());
      Target target =
          isHandler
              ? new Target.Handler(route.handler(), prefix, route.pattern())
              : route.kind() == Endpoint.Kind.FILES ? new Target.File() : null;
      for (Paths paths : pattern == null ? List.<Paths>of() : reading.pathsOf(pattern)) {
        listings.add(
            new EndpointListing(
                paths, route.methods(), route.conditions(), name, route.kind(), place, target));
      }
    }
  }
}
