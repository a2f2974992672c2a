package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.model.Requests;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/**
 * Boot's {@code EndpointRequest} and {@code PathRequest}, whose packages differ between 3.5 and 4.
 */
record BootMatchers(PathSettings site) {
  private static final String ACTUATOR = "org.springframework.boot.actuate.endpoint.";

  Optional<Requests> read(Object matcher) {
    String name = matcher.getClass().getName();
    if (!name.startsWith("org.springframework.boot.") || !name.contains(".servlet.")) {
      return Optional.empty();
    }
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "StaticResourceRequest$StaticResourceRequestMatcher" ->
          Optional.of(staticResources(matcher));
      case "PathRequest$H2ConsoleRequestMatcher" ->
          Optional.of(
              Requests.on(
                  property("spring.h2.console.path", "/h2-console").replaceFirst("/$", "") + "/**",
                  false,
                  false));
      case "EndpointRequest$EndpointRequestMatcher" -> actuator(all -> endpoints(matcher, all));
      case "EndpointRequest$LinksRequestMatcher" ->
          actuator(all -> links(all).named("EndpointRequest.toLinks()"));
      case "EndpointRequest$AdditionalPathsEndpointRequestMatcher" ->
          site.hasManagementPort()
              ? Optional.empty()
              : actuator(all -> additionalPaths(matcher, all));
      default -> Optional.empty();
    };
  }

  private String property(String name, String otherwise) {
    return site.context().getEnvironment().getProperty(name, otherwise);
  }

  private Requests staticResources(Object matcher) {
    List<String> patterns = new ArrayList<>();
    for (Object location : Fields.list(matcher, "locations")) {
      ((Stream<?>) Fields.call(location, "getPatterns"))
          .forEach(pattern -> patterns.add((String) pattern));
    }
    return anyOf(patterns).named("PathRequest.toStaticResources()");
  }

  private Requests anyOf(Collection<String> patterns) {
    return Requests.anyOf(
        patterns.stream()
            .sorted()
            .map(each -> Requests.on(site.mvcPrefix() + each, false, false))
            .toList());
  }

  /** Empty if the application, or Jersey, has a say in how the paths are matched. */
  private Optional<Requests> actuator(Function<Object, Requests> reader) {
    List<Object> all = beans(ACTUATOR + "web.PathMappedEndpoints");
    if (site.hasManagementPort() || all.isEmpty()) {
      return Optional.of(Requests.NONE);
    }
    boolean stock =
        all.get(0).getClass().getName().startsWith(ACTUATOR)
            && site.context().containsBean("webEndpointServletHandlerMapping")
            && Stream.of(
                    "autoconfigure.security.servlet.RequestMatcherProvider",
                    "actuate.autoconfigure.security.servlet.RequestMatcherProvider",
                    "security.autoconfigure.actuate.web.servlet.RequestMatcherProvider")
                .flatMap(type -> beans("org.springframework.boot." + type).stream())
                .allMatch(
                    provider ->
                        provider.getClass().getName().startsWith("org.springframework.boot."));
    return stock ? Optional.of(reader.apply(all.get(0))) : Optional.empty();
  }

  private List<Object> beans(String type) {
    ClassLoader loader = site.context().getClassLoader();
    return ClassUtils.isPresent(type, loader)
        ? List.copyOf(
            BeanFactoryUtils.beansOfTypeIncludingAncestors(
                    site.context(), ClassUtils.resolveClassName(type, loader))
                .values())
        : List.of();
  }

  private Requests endpoints(Object matcher, Object all) {
    List<String> includes = ids(matcher, "includes");
    List<String> excludes = ids(matcher, "excludes");
    List<String> patterns = new ArrayList<>();
    for (Object id : ((Map<?, ?>) Fields.get(all, "endpoints")).keySet()) {
      if ((includes.isEmpty() || includes.contains(idOf(id))) && !excludes.contains(idOf(id))) {
        patterns.add(Fields.call(all, "getPath", id) + "/**");
      }
    }
    Requests endpoints = anyOf(patterns).withMethods(Matchers.methodIn(matcher, "httpMethod"));
    return Requests.anyOf(
            List.of(
                endpoints,
                Fields.get(matcher, "includeLinks").equals(true) ? links(all) : Requests.NONE))
        .named(
            "EndpointRequest."
                + (includes.isEmpty()
                    ? "toAnyEndpoint()"
                    : "to(" + String.join(", ", includes) + ")"));
  }

  private Requests links(Object all) {
    String base = Objects.toString(Fields.orNull(all, "basePath"), "");
    return base.isBlank() ? Requests.NONE : anyOf(List.of(base, base + "/"));
  }

  private Requests additionalPaths(Object matcher, Object all) {
    List<String> wanted = ids(matcher, "endpoints");
    Object namespace = Fields.get(matcher, "webServerNamespace");
    List<String> patterns = new ArrayList<>();
    for (Object id : ((Map<?, ?>) Fields.get(all, "endpoints")).keySet()) {
      if (wanted.contains(idOf(id)) && Fields.get(namespace, "value").equals("server")) {
        ((Collection<?>) Fields.call(all, "getAdditionalPaths", namespace, id))
            .forEach(path -> patterns.add(path + "/**"));
      }
    }
    return anyOf(patterns)
        .withMethods(Matchers.methodIn(matcher, "httpMethod"))
        .named("EndpointRequest.toAdditionalPaths()");
  }

  private static List<String> ids(Object matcher, String field) {
    return Fields.list(matcher, field).stream().map(BootMatchers::idOf).toList();
  }

  /** Boot compares ids by their letters and digits alone. */
  private static String idOf(Object source) {
    String id =
        source instanceof Class<?> type
            ? MergedAnnotations.from(type).get(ACTUATOR + "annotation.Endpoint").getString("id")
            : source.toString();
    return id.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
