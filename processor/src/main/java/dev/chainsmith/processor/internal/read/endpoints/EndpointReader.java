package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Reads the application's endpoints, if anything is claimed of them. */
public final class EndpointReader {
  private final Annotations annotations = new Annotations();
  private final ProcessingEnvironment env;
  private final Selectors selectors;
  private final HandlerClaims claims;
  private final HandlerLog log;
  private final List<Finding> findings;

  public EndpointReader(
      ProcessingEnvironment env,
      FindingSites places,
      Selectors selectors,
      HandlerLog log,
      List<Finding> findings) {
    this.log = log;
    this.env = env;
    this.selectors = selectors;
    this.findings = findings;
    claims = new HandlerClaims(annotations, places, selectors, findings);
  }

  /** Whether a type, or one nested in it, gives the proofs an endpoint or a prefix. */
  public static boolean hasEndpoints(TypeElement type) {
    return isServed(new Hierarchy(type), new Annotations())
        || ElementFilter.typesIn(type.getEnclosedElements()).stream()
            .anyMatch(EndpointReader::hasEndpoints);
  }

  /** Whether a type, or one nested in it, has or inherits a {@code @Behind}. */
  public static boolean hasClaimedEndpoints(TypeElement type) {
    return usesBehind(new Hierarchy(type), new Annotations())
        || ElementFilter.typesIn(type.getEnclosedElements()).stream()
            .anyMatch(EndpointReader::hasClaimedEndpoints);
  }

  private static boolean isServed(Hierarchy type, Annotations annotations) {
    return type.isConcrete()
        && (SpringMvcReader.isController(type, annotations)
            || JakartaRestReader.isResourceOrApplication(type)
            || ElementQueries.hasAnnotation(type.type, WebServletReader.WEB_SERVLET)
            || ElementQueries.hasAnnotation(type.type, ServerEndpointReader.SERVER_ENDPOINT));
  }

  /**
   * Reads the claims.
   *
   * @param included the types of libraries, nested ones too
   * @param mounts the prefixes of the framework's servlet
   */
  public EndpointClaims read(
      @Nullable AnnotationUse config,
      OwnTypes own,
      List<TypeElement> included,
      List<String> mounts,
      List<PatternUse> unguarded) {
    log.addMounts(mounts);
    List<TypeElement> guards = config == null ? List.of() : config.types("guards");
    // A resource class can inherit all its annotations, and one of them may be @Behind.
    boolean all =
        !guards.isEmpty() || env.getElementUtils().getTypeElement(JakartaRestReader.PATH) != null;
    OwnTypes.Listing listing = own.list(all);
    List<Hierarchy> known = hierarchies(listing, included);
    if (guards.isEmpty() && known.stream().noneMatch(type -> usesBehind(type, annotations))) {
      return new EndpointClaims(List.of(), unguarded, List.of(), List.of());
    }
    if (!all) {
      listing = own.list(true);
      known = hierarchies(listing, included);
    }
    refuseUnreadable(listing.unreadable());
    Optional<Need> guarded =
        config == null || guards.isEmpty() ? Optional.empty() : needOf(guards, config.site);
    List<Endpoint> endpoints = new ArrayList<>();
    Set<JavaType> controllers = new LinkedHashSet<>();
    for (Handler handler : handlers(known, mounts, own)) {
      log.add(handler);
      endpoints.add(claims.endpointOf(handler, guarded));
      if (handler.framework() == Framework.SPRING_MVC) {
        controllers.add(ElementQueries.javaType(handler.last().owner().type));
      }
    }
    for (Hierarchy type : known) {
      if (claims.standsForAClaim(type.type)
          || (type.isConcrete() && JakartaRestReader.isApplication(type))) {
        log.addType(type.type);
      }
      if (own.mayHideMethodsOf(type.type) && isServed(type, annotations)) {
        claims.assumeHandlersIn(type);
      }
    }
    listing.types().forEach(claims::refuseStrayClaimsIn);
    if (!guards.isEmpty()) {
      listing.types().forEach(claims::warnOfIdleWaiversIn);
    }
    return new EndpointClaims(
        guards.stream().map(ElementQueries::javaType).distinct().toList(),
        unguarded,
        List.copyOf(endpoints),
        List.copyOf(controllers));
  }

  private static List<Hierarchy> hierarchies(OwnTypes.Listing own, List<TypeElement> included) {
    Map<String, Hierarchy> byName = new TreeMap<>();
    Stream.concat(own.types().stream(), included.stream())
        .forEach(type -> byName.put(ElementQueries.key(type), new Hierarchy(type)));
    return List.copyOf(byName.values());
  }

  private static boolean usesBehind(Hierarchy type, Annotations annotations) {
    return (isServed(type, annotations) ? type.types : List.of(type.type))
        .stream().anyMatch(each -> HandlerClaims.hasBehind(each, annotations));
  }

  private void refuseUnreadable(List<String> names) {
    if (!names.isEmpty()) {
      findings.add(
          Key.INCOMPLETE_BUILD
              .at(
                  Site.NOWHERE,
                  Prose.list(names, name -> name)
                      + " in the output folder cannot be read, so endpoints could be left out of the proof.")
              .fix("put the output folder on the class path, or run a clean build."));
    }
  }

  private Optional<Need> needOf(List<TypeElement> guards, Site config) {
    List<Selector> anyOf = new ArrayList<>();
    for (int i = 0; i < guards.size(); i++) {
      selectors.ofType(guards.get(i), config.at("guards", i)).ifPresent(anyOf::add);
    }
    return anyOf.size() < guards.size()
        ? Optional.empty()
        : selectors.assured(
            new Need(anyOf.stream().distinct().toList(), true), config.at("guards"));
  }

  private List<Handler> handlers(List<Hierarchy> known, List<String> mounts, OwnTypes own) {
    Types types = env.getTypeUtils();
    List<FrameworkReader> frameworks =
        List.of(
            new SpringMvcReader(annotations, types, mounts),
            new JakartaRestReader(annotations, types, mounts, known, own),
            new WebServletReader(types),
            new ServerEndpointReader());
    List<Handler> handlers = new ArrayList<>();
    for (Hierarchy type : known) {
      for (FrameworkReader framework : frameworks) {
        if (type.isConcrete() && framework.serves(type)) {
          refuseIncomplete(type);
          handlers.addAll(framework.handlersOf(type, claims.prefixOf(type)));
        }
      }
    }
    return handlers;
  }

  private void refuseIncomplete(Hierarchy type) {
    for (TypeElement each : type.types) {
      if (ElementQueries.isMissing(each.asType())) {
        findings.add(
            Key.INCOMPLETE_BUILD
                .at(
                    Site.NOWHERE,
                    type.type.getQualifiedName()
                        + " inherits from "
                        + each.getQualifiedName()
                        + ", which cannot be found, so its endpoints are not all known.")
                .fix("correct the name, or put the jar that has it on the compile class path."));
      }
    }
  }
}
