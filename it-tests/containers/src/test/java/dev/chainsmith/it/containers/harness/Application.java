package dev.chainsmith.it.containers.harness;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A web application: an initializer, and what only a deployment descriptor can say. */
public final class Application {
  /** A filter in the descriptor, mapped to every path and kind of dispatch. */
  record DeclaredFilter(
      String name, Class<? extends Filter> type, Map<String, String> parameters) {}

  final String contextPath;
  final ServletContainerInitializer initializer;
  final List<String> errorPages = new ArrayList<>();
  final List<String> welcomeFiles = new ArrayList<>();
  final List<DeclaredFilter> filters = new ArrayList<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  boolean eagerFilters = true;
  boolean early;

  private Application(String contextPath, ServletContainerInitializer initializer) {
    this.contextPath = contextPath;
    this.initializer = initializer;
  }

  /** Takes the decoded context path, which is empty for the root. */
  public static Application at(String contextPath, ServletContainerInitializer initializer) {
    return new Application(contextPath, initializer);
  }

  public static Application at(String contextPath, Consumer<ServletContext> setUp) {
    return new Application(contextPath, (classes, context) -> setUp.accept(context));
  }

  /** Sets the page for every status and exception. */
  public Application errorPage(String path) {
    errorPages.add(path);
    return this;
  }

  public Application welcomeFiles(String... names) {
    welcomeFiles.addAll(List.of(names));
    return this;
  }

  /** Adds a static file, for the container's default servlet. */
  public Application file(String path, String content) {
    files.put(path, content);
    return this;
  }

  public Application declare(
      String name, Class<? extends Filter> type, Map<String, String> parameters) {
    filters.add(new DeclaredFilter(name, type, parameters));
    return this;
  }

  /** Leaves Undertow at its default, which is to start a filter on its first request. */
  public Application lazyFilters() {
    eagerFilters = false;
    return this;
  }

  /** Runs the initializer before Jetty's own, as embedding code can and a WAR cannot. */
  public Application initializedEarly() {
    early = true;
    return this;
  }

  /** Writes the application as an unpacked WAR, in the build folder. */
  Path unpack() throws IOException {
    Path root = scratchFolder();
    Map<String, String> all = new LinkedHashMap<>(files);
    all.put("/WEB-INF/web.xml", descriptor());
    for (Map.Entry<String, String> file : all.entrySet()) {
      Path path = root.resolve(file.getKey().substring(1));
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    return root;
  }

  static Path scratchFolder() throws IOException {
    Path parent = Files.createDirectories(Path.of("target", "servers"));
    return Files.createTempDirectory(parent, "").toRealPath();
  }

  private String descriptor() {
    StringBuilder xml =
        new StringBuilder("<web-app xmlns='https://jakarta.ee/xml/ns/jakartaee' version='6.0'>");
    for (DeclaredFilter filter : filters) {
      xml.append(describe(filter));
    }
    if (!welcomeFiles.isEmpty()) {
      Stream<String> names = welcomeFiles.stream().map(name -> tag("welcome-file", name));
      xml.append(tag("welcome-file-list", names.collect(Collectors.joining())));
    }
    for (String path : errorPages) {
      xml.append(tag("error-page", tag("location", path)));
    }
    return xml.append("</web-app>").toString();
  }

  private static String describe(DeclaredFilter filter) {
    StringBuilder declaration = new StringBuilder(tag("filter-name", filter.name()));
    StringBuilder mapping = new StringBuilder(declaration).append(tag("url-pattern", "/*"));
    declaration.append(tag("filter-class", filter.type().getName()));
    declaration.append(tag("async-supported", "true"));
    filter
        .parameters()
        .forEach(
            (name, value) ->
                declaration.append(
                    tag("init-param", tag("param-name", name) + tag("param-value", value))));
    for (DispatcherType type : DispatcherType.values()) {
      mapping.append(tag("dispatcher", type.name()));
    }
    return tag("filter", declaration) + tag("filter-mapping", mapping);
  }

  private static String tag(String name, CharSequence content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
