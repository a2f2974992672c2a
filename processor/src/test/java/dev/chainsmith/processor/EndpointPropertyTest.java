package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.FileSystemUtils;

/**
 * Compiles drawn applications, and holds each verdict against the generated proxy and Spring MVC's
 * own choice of handler, with both path matchers. -Dapplications=N draws more.
 */
class EndpointPropertyTest {
  private static final Pattern FIRST =
      Pattern.compile(
          "\\.(h\\d+)\\(\\) can be reached[^\n]*\nexample: (\\w+) (\\S+)\n((?s).*?)It (?:goes to|matches no) chain");
  private static final Pattern FURTHER =
      Pattern.compile("- \\S+\\.(h\\d+)\\(\\) can be reached[^:]*: (\\w+) (\\S+)(.*)");
  private static final List<String> METHODS = List.of("GET", "HEAD", "POST", "OPTIONS");
  private static final List<String> SEGMENTS = List.of("a", "b", "A", "1", "xy", "a.js", "%61");

  /**
   * It imports no whole package of Spring's, since loading one takes most of a compilation's time.
   */
  private static final String HEADER =
      """
      package app;
      import dev.chainsmith.annotations.*;
      import dev.chainsmith.processor.Mark;
      import org.springframework.context.annotation.Profile;
      import org.springframework.web.bind.annotation.RequestMapping;
      import org.springframework.web.bind.annotation.RequestMethod;
      import org.springframework.web.bind.annotation.RestController;
      public class App {
      """;

  @TempDir Path folder;
  private final Map<String, Integer> tally = new TreeMap<>();
  private final Map<String, MockHttpServletRequest> requests = new HashMap<>();
  private final HttpServletResponse response =
      new HttpServletResponseWrapper(new MockHttpServletResponse()) {
        @Override
        public void sendError(int status) {}
      };
  private DrawnControllers drawn;
  private String mount;
  private FilterChainProxy proxy;
  private List<SpringsChoice> worlds;

  @Test
  void noProofIsFalseAndEachExampleReachesItsHandler() throws Exception {
    long first = Long.getLong("firstSeed", 0);
    for (long seed = first; seed < first + Integer.getInteger("applications", 150); seed++) {
      drawn = new DrawnControllers(seed);
      Path own = Files.createDirectory(folder.resolve("seed" + seed));
      try {
        judge(own);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "Seed " + seed + ": " + e.getMessage() + "\n" + drawn.source(Set.of()), e);
      }
      FileSystemUtils.deleteRecursively(own);
    }
    System.out.println(tally);
    assertThat(tally)
        .containsKeys(
            "endpoints proved",
            "examples that reach it under both matchers",
            "open requests that went to another handler");
  }

  private void judge(Path own) throws Exception {
    count("applications");
    Build verdict = compile(own, Set.of());
    if (errors(verdict)
        .anyMatch(each -> each.matches(".*(DeadMember|ShadowedChain|InvalidPattern)"))) {
      count("applications with faulty chains");
      return;
    }
    List<MatchResult> examples =
        Stream.of(FIRST, FURTHER)
            .flatMap(form -> form.matcher(verdict.messages()).results())
            .toList();
    Set<String> open = examples.stream().map(each -> each.group(1)).collect(Collectors.toSet());
    Build build = open.isEmpty() ? verdict : compile(own, open);
    assertThat(errors(build)).as("what one run did not list: %s", build.messages()).isEmpty();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {build.classes().toUri().toURL()}, getClass().getClassLoader())) {
      start(loader);
      if (worlds.isEmpty()) {
        count("applications that Spring refuses");
        return;
      }
      for (MatchResult example : examples) {
        replay(example);
      }
      Set<String> proved = new HashSet<>();
      for (String row : EndpointTest.rows(build)) {
        count(
            row.endsWith("| Token")
                ? "endpoints proved"
                : row.contains("Not proved")
                    ? "endpoints left to run time"
                    : "endpoints found open");
        if (row.endsWith("| Token")) {
          proved.add(row.substring(row.indexOf('.') + 1, row.indexOf('(')));
        }
      }
      tryEveryRequest(proved);
    }
  }

  private Build compile(Path own, Set<String> unguarded) throws IOException {
    return Toolchain.JAVAC.compile(
        own, Map.of("app/App.java", HEADER + drawn.source(unguarded) + "}"));
  }

  private static Stream<String> errors(Build build) {
    return build.summary().stream().filter(each -> each.contains(" error "));
  }

  private void start(ClassLoader loader) throws Exception {
    mount = drawn.mounted ? DrawnControllers.MOUNT : "";
    proxy =
        (FilterChainProxy)
            loader.loadClass("app.FilterChainConfiguration").getMethod("create").invoke(null);
    List<Class<?>> controllers = new ArrayList<>();
    for (int i = 0; i < drawn.classes; i++) {
      controllers.add(loader.loadClass("app.App$C" + i));
    }
    boolean capturesTheRest = drawn.source(Set.of()).matches("(?s).*path = \\{[^)]*\\{\\*rest.*");
    worlds = new ArrayList<>();
    for (boolean ant : capturesTheRest ? List.of(false) : List.of(false, true)) {
      for (boolean profileOn : drawn.withProfiles ? List.of(true, false) : List.of(true)) {
        SpringsChoice.of(controllers, ant, profileOn).ifPresent(worlds::add);
      }
    }
  }

  private void replay(MatchResult example) throws Exception {
    String handler = example.group(1);
    String notes = example.group(4);
    MockHttpServletRequest request =
        SpringsChoice.request(example.group(2), example.group(3), mount);
    assertThat(passesUnguarded(request)).as("%s passes unguarded", example.group()).isTrue();
    Set<String> usual = choices(request, false);
    Set<String> ant = choices(request, true);
    Set<String> meant = notes.contains("AntPathMatcher") ? ant : usual;
    int expectedWorlds = drawn.withProfiles ? 2 : 1;
    if (usual.contains(handler) && ant.contains(handler)) {
      count("examples that reach it under both matchers");
    } else if (meant.contains(handler)) {
      count("examples that reach it under the matcher meant");
    } else if (worlds.stream()
            .filter(world -> world.ant == notes.contains("AntPathMatcher"))
            .count()
        < expectedWorlds) {
      count("examples for a matcher that refuses the application");
    } else {
      assertThat(meant)
          .as("where %s goes", example.group())
          .anyMatch(
              other ->
                  notes.contains("It may go to")
                      && (other.equals(SpringsChoice.AMBIGUOUS) || notes.contains(other)));
      count("examples that are ambiguous, or go to the rival that they name");
    }
  }

  private Set<String> choices(MockHttpServletRequest request, boolean ant) throws Exception {
    Set<String> handlers = new HashSet<>();
    for (SpringsChoice world : worlds) {
      if (world.ant == ant) {
        request.removeAllParameters();
        handlers.add(world.handlerOf(request));
        if (drawn.withParams) {
          request.addParameter("x", "1");
          handlers.add(world.handlerOf(request));
        }
      }
    }
    return handlers;
  }

  private void tryEveryRequest(Set<String> proved) throws Exception {
    for (String uri : proved.isEmpty() ? List.<String>of() : uris()) {
      for (String method : METHODS) {
        MockHttpServletRequest request =
            requests.computeIfAbsent(
                mount + method + uri, unused -> SpringsChoice.request(method, uri, mount));
        count("requests");
        if (passesUnguarded(request)) {
          Set<String> reached = choices(request, false);
          reached.addAll(choices(request, true));
          if (!Collections.disjoint(reached, proved)) {
            throw new AssertionError(method + " " + uri + " reaches " + reached + " unguarded");
          }
          count(
              reached.equals(Set.of(SpringsChoice.NONE))
                  ? "open requests with no handler"
                  : "open requests that went to another handler");
        }
      }
    }
  }

  private List<String> uris() {
    List<String> paths = new ArrayList<>(List.of(""));
    for (int i = 0; paths.get(i).split("/", -1).length <= 3; i++) {
      for (String segment : SEGMENTS) {
        paths.add(paths.get(i) + "/" + segment);
      }
    }
    for (String text : drawn.patternTexts()) {
      paths.add(new Request("", text.replaceFirst("/$", ""), Dispatch.REQUEST).toString().strip());
    }
    return paths.stream()
        .flatMap(path -> Stream.of(mount + path, mount + path + "/"))
        .filter(uri -> !uri.isEmpty())
        .toList();
  }

  private boolean passesUnguarded(MockHttpServletRequest request) throws Exception {
    boolean[] unguarded = {false};
    request.clearAttributes();
    proxy.doFilter(
        request,
        response,
        (arrived, unused) -> unguarded[0] = arrived.getAttribute(Mark.ATTRIBUTE) == null);
    return unguarded[0];
  }

  private void count(String what) {
    tally.merge(what, 1, Integer::sum);
  }
}
