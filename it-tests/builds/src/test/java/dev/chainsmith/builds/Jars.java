package dev.chainsmith.builds;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** The packaged jars, and the libraries that the sample builds use. */
final class Jars {
  static final String VERSION = System.getProperty("chainsmith.version");
  static final Path ROOT = Path.of(System.getProperty("chainsmith.root")).normalize();
  static final Path REPOSITORY = Path.of(System.getProperty("maven.repository"));

  static final Path ANNOTATIONS = ofModule("annotations");
  static final Path RUNTIME = ofModule("runtime");
  static final Path PROCESSOR = ofModule("processor");
  static final Path PROCESSOR_POM = PROCESSOR.resolveSibling("published-pom.xml");
  static final Path SERVLET = holding(jakarta.servlet.Filter.class);
  static final Path ECJ = holding(BatchCompiler.class);
  static final Path LOMBOK =
      REPOSITORY.resolve(
          "org/projectlombok/lombok/%1$s/lombok-%1$s.jar"
              .formatted(System.getProperty("lombok.version")));
  static final Path TOMCAT =
      REPOSITORY.resolve(
          "org/apache/tomcat/embed/tomcat-embed-core/%1$s/tomcat-embed-core-%1$s.jar"
              .formatted(System.getProperty("tomcat.version")));
  static final List<Path> SPRING =
      List.of(
          holding(org.springframework.context.ApplicationContext.class),
          holding(org.springframework.beans.factory.BeanFactory.class),
          holding(org.springframework.web.bind.annotation.GetMapping.class),
          holding(org.springframework.core.Ordered.class));

  private Jars() {}

  static Path ofModule(String module) {
    return ROOT.resolve(module + "/target/chainsmith-" + module + "-" + VERSION + ".jar");
  }

  static Path holding(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static String path(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
