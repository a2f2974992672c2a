package dev.chainsmith.processor;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.DispatcherType;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** Provokes each message of fixes.txt, follows each of its fixes, and sends a request. */
class FixTest {
  private static final String IMPORTS =
      EndpointTest.SPRING
          + "import org.springframework.boot.web.servlet.FilterRegistrationBean; "
          + "import org.springframework.security.web.SecurityFilterChain; import org.springframework.web.filter.*; ";
  private static final Pattern USES_SPRING =
      Pattern.compile("Bean|Controller|SecurityFilterChain|\\w+Filter \\{");

  @TempDir Path folder;

  static List<List<FixRow>> compilations() throws IOException {
    return FixRow.groupsIn(Files.readString(Path.of("src/test/resources/fixes.txt")));
  }

  @ParameterizedTest
  @MethodSource("compilations")
  void eachFixEndsInACleanBuildThatRoutes(List<FixRow> rows) throws Exception {
    SoftAssertions softly = new SoftAssertions();
    Build faulty = compile(rows, 0);
    for (FixRow row : rows) {
      List<Build.Message> own =
          faulty.diagnostics().stream()
              .filter(each -> rows.size() == 1 || each.line() == rows.indexOf(row) + 2)
              .toList();
      softly
          .assertThat(plain(new Build(faulty.classes(), own).messages()))
          .contains("[chainsmith/" + row.key() + "]")
          .contains(row.texts());
    }
    int fixes = rows.stream().mapToInt(FixRow::fixes).max().orElseThrow();
    for (int fix = 1; fix <= fixes; fix++) {
      Build mended = compile(rows, fix);
      softly.assertThat(mended.messages()).as("the messages after fix %d", fix).isEmpty();
      if (mended.diagnostics().isEmpty()) {
        FilterChainProxy proxy = proxyOf(mended);
        for (FixRow row : rows) {
          for (String outcome : row.outcomeAfter(fix).split("; ", -1)) {
            softly
                .assertThat(plain(send(proxy, rows.size() == 1 ? outcome : row.apart(outcome))))
                .as("%s, after fix %d", row, fix)
                .isEqualTo(outcome);
          }
        }
      }
    }
    softly.assertAll();
  }

  private static String plain(String text) {
    return text.replaceAll("row\\d+", "");
  }

  private Build compile(List<FixRow> rows, int fix) throws IOException {
    Map<String, String> sources = new TreeMap<>();
    Map<String, String> library = new TreeMap<>();
    StringBuilder members = new StringBuilder();
    for (FixRow written : rows) {
      FixRow row = written.after(fix);
      members.append('\n').append(rows.size() == 1 ? row.source() : row.apart(row.source()));
      sources.putAll(row.files("file"));
      library.putAll(row.files("library"));
    }
    boolean withSpring = USES_SPRING.matcher(members).find();
    sources.putAll(EndpointTest.app(withSpring ? IMPORTS : "", members.toString()));
    List<Path> classPath = new ArrayList<>(Toolchain.classPath(withSpring));
    if (rows.get(0).after(fix).lines().contains("/* without the runtime */")) {
      classPath.removeIf(entry -> entry.toString().matches(".*runtime(/target/[^/]*|-[^/]*jar)"));
    }
    if (!library.isEmpty()) {
      classPath.add(Toolchain.JAVAC.compile(folder, library, "-proc:none").classes());
    }
    return Toolchain.JAVAC.compile(
        folder,
        sources,
        "-parameters",
        "-Xmaxerrs",
        "1000",
        "-cp",
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
  }

  /** What only Spring could supply is passed in, as a filter that has the member's name. */
  private FilterChainProxy proxyOf(Build build) throws Exception {
    String name =
        build
            .classes()
            .relativize(build.generated(".java").orElseThrow())
            .toString()
            .replace(".java", "")
            .replace(File.separatorChar, '.');
    List<URL> folders = new ArrayList<>(List.of(build.classes().toUri().toURL()));
    try (Stream<Path> builds = Files.list(folder)) {
      for (Path other : builds.sorted().toList()) {
        folders.add(other.resolve("classes").toUri().toURL());
      }
    }
    ClassLoader loader =
        new URLClassLoader(folders.toArray(URL[]::new), getClass().getClassLoader());
    Method create =
        Stream.of(loader.loadClass(name).getMethods())
            .filter(method -> method.getName().equals("create"))
            .findFirst()
            .orElseThrow();
    Object[] arguments = Stream.of(create.getParameters()).map(FixTest::standIn).toArray();
    FilterChainProxy proxy = (FilterChainProxy) create.invoke(null, arguments);
    proxy.init(new MockFilterConfig());
    return proxy;
  }

  private static Object standIn(Parameter parameter) {
    if (parameter.getType() == RequestMatcher.class) {
      return new Agree() {};
    }
    return new Traced() {
      @Override
      String name() {
        return parameter.getName();
      }
    };
  }

  /** Sends the request that an outcome starts with, and words what came of it in the same way. */
  private static String send(FilterChainProxy proxy, String outcome) throws Exception {
    String sent = outcome.split(" runs | gets ", -1)[0];
    String[] words = sent.split(" ", -1);
    MockHttpServletRequest request = new MockHttpServletRequest(words[0], words[1]);
    request.setServletPath(URI.create(words[1]).getPath());
    request.setDispatcherType(DispatcherType.valueOf(words.length > 2 ? words[2] : "REQUEST"));
    StringJoiner trace = new StringJoiner(" ").setEmptyValue("nothing");
    request.setAttribute(Traced.ATTRIBUTE, trace);
    MockHttpServletResponse response = new MockHttpServletResponse();
    proxy.doFilter(request, response, (passed, unused) -> response.setStatus(204));
    return sent
        + (response.getStatus() == 204 ? " runs " + trace : " gets " + response.getStatus());
  }
}
