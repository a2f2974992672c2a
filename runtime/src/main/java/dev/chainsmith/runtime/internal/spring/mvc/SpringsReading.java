package dev.chainsmith.runtime.internal.spring.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.PathResourceResolver;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.VersionResourceResolver;
import org.springframework.web.servlet.resource.VersionStrategy;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * Refuses a request that Spring is about to serve as another path, if that path has a filter which
 * did not run. Its Ant matcher decodes in the request's charset and reads the servlet's own path as
 * a handler's. Its file handlers drop leading blanks, a final slash and a version.
 */
final class SpringsReading {
  private SpringsReading() {}

  static void check(HttpServletRequest request, Object handler) throws IOException {
    String byAnt =
        request.getAttribute(UrlPathHelper.PATH_ATTRIBUTE) instanceof String path ? path : null;
    if (byAnt == null && handler instanceof HandlerMethod) {
      return;
    }
    Dispatch dispatch = Dispatch.of(request);
    if (dispatch == null) {
      return;
    }
    String routed = RequestPath.of(request, PathRule.ALL).decoded;
    String path = byAnt == null ? routed : asLookedUp(request, routed, byAnt);
    List<String> readings = new ArrayList<>(List.of(path));
    if (handler instanceof ResourceHttpRequestHandler files) {
      readings.addAll(asFile(request, files, path, byAnt != null));
    } else if (StaticFiles.isFunction(handler)) {
      readings.add(clean(path));
    }
    for (String reading : readings) {
      if (!reading.equals(routed) && dispatch.lacksFiltersOf(request, reading)) {
        RequestRejectedException refusal =
            PathRule.refusal(
                "Spring reads the path as "
                    + Text.quote(reading)
                    + ", which has filters that this spelling has not");
        dispatch.refused(refusal);
        throw refusal;
      }
    }
  }

  private static String asLookedUp(HttpServletRequest request, String routed, String lookedUp) {
    String prefix = Servlets.prefixOf(request);
    // It may be set to keep the servlet's path, or not to decode.
    boolean same = routed.endsWith(lookedUp) || request.getRequestURI().endsWith(lookedUp);
    return same && !routed.equals(prefix)
        ? routed
        : clean(prefix + lookedUp) + (lookedUp.length() > 1 && lookedUp.endsWith("/") ? "/" : "");
  }

  private static List<String> asFile(
      HttpServletRequest request, ResourceHttpRequestHandler files, String path, boolean decoded)
      throws IOException {
    String given =
        String.valueOf(request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE));
    String within = clean(decoded ? given : UriUtils.decode(given, UTF_8));
    String whole = clean(path);
    String folder =
        whole.endsWith(within) ? whole.substring(0, whole.length() - within.length()) : whole;
    String file = ResourceHandlerUtils.normalizeInputPath(given);
    List<String> names = new ArrayList<>(List.of(file));
    for (ResourceResolver resolver : files.getResourceResolvers()) {
      if (resolver instanceof VersionResourceResolver versions) {
        for (VersionStrategy strategy : versions.getStrategyMap().values()) {
          String version = strategy.extractVersion(file);
          if (StringUtils.hasLength(version) && !isPlainFile(files, file)) {
            names.add(strategy.removeVersion(file, version));
          }
        }
      }
    }
    // With no name there is no file, and the answer is a 404.
    return names.stream()
        .filter(name -> !clean(name).equals("/"))
        .map(name -> clean(folder + "/" + (decoded ? name : UriUtils.decode(name, UTF_8))))
        .toList();
  }

  private static boolean isPlainFile(ResourceHttpRequestHandler files, String file) {
    return !ResourceHandlerUtils.shouldIgnoreInputPath(file)
        && new PathResourceResolver()
                .resolveResource(null, file, files.getLocations(), StaticFiles.NO_MORE_RESOLVERS)
            != null;
  }

  /** With a leading slash, and no empty or "." segment. */
  private static String clean(String path) {
    return Stream.of(path.split("[/\\\\]"))
        .filter(segment -> !segment.isEmpty() && !segment.equals("."))
        .collect(Collectors.joining("/", "/", ""));
  }
}
