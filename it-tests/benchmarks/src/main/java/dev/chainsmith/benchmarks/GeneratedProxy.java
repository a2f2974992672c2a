package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Chainsmith as users get it: annotated sources, the processor, and the generated class. */
final class GeneratedProxy {
  private GeneratedProxy() {}

  static Path folder(String workload) {
    return Path.of("applications", workload);
  }

  static void compile(Workload workload, Javac javac) throws IOException, InterruptedException {
    javac.compile(folder(workload.name()), Map.of("Routes", source(workload)), true);
  }

  static String source(Workload workload) {
    StringBuilder chains = new StringBuilder();
    Map<String, StringBuilder> members = new TreeMap<>();
    for (int i = 0; i < workload.routes().size(); i++) {
      Workload.Route route = workload.routes().get(i);
      chains.append(
          "@Chain(name = \"chain%d\", order = %1$d, pattern = {\"%s\"}, unfiltered = %s)\n"
              .formatted(i, String.join("\", \"", route.patterns()), route.members().isEmpty()));
      for (Workload.Member member : route.members()) {
        members
            .computeIfAbsent(member.filter(), name -> new StringBuilder())
            .append(
                "@ChainMember(chain = \"chain%d\", order = %d, pattern = {%s}, methods = {%s})\n"
                    .formatted(
                        i,
                        route.members().indexOf(member),
                        quoted(member.pattern()),
                        quoted(member.method())));
      }
    }
    StringBuilder source =
        new StringBuilder("package app;\nimport dev.chainsmith.annotations.*;\n");
    source
        .append(chains)
        .append("@SuppressWarnings(\"chainsmith:BroadExemption\") class Routes {\n");
    members.forEach(
        (name, annotations) ->
            source
                .append(annotations)
                .append(
                    "static jakarta.servlet.Filter %s() { return %s.named(\"%1$s\"); }\n"
                        .formatted(name, PassThrough.class.getName())));
    return source + "}\n";
  }

  private static String quoted(String value) {
    return value.isEmpty() ? "" : '"' + value + '"';
  }

  @SuppressWarnings("resource") // Its classes are in use until the JVM ends.
  static Filter load(String workload) throws IOException, ReflectiveOperationException {
    URL[] classes = {Javac.classes(folder(workload)).toUri().toURL()};
    Class<?> generated =
        new URLClassLoader(classes, GeneratedProxy.class.getClassLoader())
            .loadClass("app.FilterChainConfiguration");
    return (Filter) Objects.requireNonNull(generated.getMethod("create").invoke(null));
  }
}
