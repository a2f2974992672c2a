package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;
import org.springframework.web.context.support.ServletContextResource;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** The files that a handler has now. They are no part of the table, but show whom a rule is for. */
final class ServedFiles {
  private ServedFiles() {}

  static List<String> of(Object handler, Paths mapping) {
    if (mapping.isOnePath()
        && (handler instanceof ResourceHttpRequestHandler
            || StaticFiles.isWelcomeForward(handler))) {
      return List.of(mapping.start());
    }
    if (!(handler instanceof ResourceHttpRequestHandler files)) {
      return List.of();
    }
    String folder = mapping.start().replaceFirst("/?$", "/");
    Set<String> paths = new TreeSet<>();
    for (Resource location :
        files.getLocations().stream().flatMap(ServedFiles::inEachJar).toList()) {
      if (isAMockServers(location)) {
        continue;
      }
      try {
        String root = location.getURI().toString();
        for (Resource file : new PathMatchingResourcePatternResolver().getResources(root + "**")) {
          String uri = file.getURI().toString();
          if (uri.startsWith(root) && file.isReadable()) {
            paths.add(
                folder
                    + StringUtils.uriDecode(uri.substring(root.length()), StandardCharsets.UTF_8));
          }
        }
      } catch (IOException | IllegalStateException unreadable) {
        // Most of Boot's default locations do not exist, and a server that has stopped shows none.
      }
    }
    return List.copyOf(paths);
  }

  /** A folder on the class path may be in many jars, as that of the webjars is. */
  private static Stream<Resource> inEachJar(Resource location) {
    try {
      return location instanceof ClassPathResource folder
          ? Stream.of(
              new PathMatchingResourcePatternResolver(folder.getClassLoader())
                  .getResources("classpath*:" + folder.getPath()))
          : Stream.of(location);
    } catch (IOException unreadable) {
      return Stream.of(location);
    }
  }

  /** It passes off the whole class path as the server's files. */
  private static boolean isAMockServers(Resource location) {
    return location instanceof ServletContextResource root
        && Libraries.isA(
            root.getServletContext().getClass(), "org.springframework.mock.web.MockServletContext");
  }
}
