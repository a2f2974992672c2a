package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A folder of sources. A type is given by its qualified name. */
record SourceTree(Path root) {
  static final String FILTER_BODY =
      """
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}
      """;

  Path file(String type) {
    return root.resolve(type.replace('.', '/') + ".java");
  }

  /** Writes a declaration, below its package and the usual imports. */
  void write(String type, String declaration) throws IOException {
    Files.createDirectories(file(type).getParent());
    Files.writeString(
        file(type),
        """
        package %s;

        import dev.chainsmith.annotations.*;
        import jakarta.servlet.*;

        %s
        """
            .formatted(type.substring(0, type.lastIndexOf('.')), declaration));
  }

  void filter(String type, String annotations) throws IOException {
    write(
        type,
        """
        %1$s
        public class %2$s implements Filter {
          public %2$s() {}
        %3$s}"""
            .formatted(annotations, simpleName(type), FILTER_BODY));
  }

  void member(String type, int order) throws IOException {
    filter(type, "@ChainMember(order = " + order + ")");
  }

  /** A Spring controller with one handler, and none of Chainsmith's annotations. */
  void controller(String type, String path) throws IOException {
    write(
        type,
        """
        @org.springframework.web.bind.annotation.RestController
        public class %s {
          @org.springframework.web.bind.annotation.GetMapping("%s") public void get() {}
        }"""
            .formatted(simpleName(type), path));
  }

  void servlet(String type, String annotations, String path) throws IOException {
    write(
        type,
        """
        %s @jakarta.servlet.annotation.WebServlet("%s")
        public class %s extends jakarta.servlet.http.HttpServlet {
          private static final long serialVersionUID = 1;
        }"""
            .formatted(annotations, path, simpleName(type)));
  }

  void holder(String type, String annotations) throws IOException {
    write(type, annotations + "\npublic interface " + simpleName(type) + " {}");
  }

  /** A class that imports the generated one, and prints the filters of a request for "/". */
  void main(String type, String generated) throws IOException {
    write(
        type,
        """
        import %s;

        public class %s {
          public static void main(String[] arguments) {
            for (Filter filter : %s.create().getFilters("/")) {
              System.out.println(filter.getClass().getSimpleName());
            }
          }
        }"""
            .formatted(generated, simpleName(type), simpleName(generated)));
  }

  void edit(String type, String from, String to) throws IOException {
    String text = Files.readString(file(type));
    assertThat(text).contains(from);
    Files.writeString(file(type), text.replace(from, to));
  }

  void delete(String type) throws IOException {
    Files.delete(file(type));
  }

  /** Deletes the files, and the folders of their packages. */
  void clear() throws IOException {
    Files.createDirectories(root);
    try (Stream<Path> all = Files.walk(root)) {
      for (Path each : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    }
  }

  List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  void copyTo(Path target) throws IOException {
    for (Path file : files()) {
      Path copy = target.resolve(root.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  private static String simpleName(String type) {
    return type.substring(type.lastIndexOf('.') + 1);
  }
}
