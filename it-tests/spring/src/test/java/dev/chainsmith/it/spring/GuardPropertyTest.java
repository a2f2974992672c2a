package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.spring.DrawnTarget.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.test.util.ReflectionTestUtils;

/**
 * Draws applications and an edit of each, and sends both real requests. With -Dapplications, it
 * draws so many.
 */
@Tag("deployed")
class GuardPropertyTest {
  private static final String ADA = Client.basic("ada", "secret");

  private static final String ROUTES = "META-INF/chainsmith/routes";

  private enum Caller {
    STRANGER,
    USER,
    ADMIN;

    String[] headers() {
      return switch (this) {
        case STRANGER -> new String[0];
        case USER -> new String[] {"Authorization", ADA};
        case ADMIN -> new String[] {"Authorization", ADA, "X-Admin", "yes"};
      };
    }
  }

  private record Call(int target, String url, Caller caller) {}

  private final Map<String, Integer> tally = new TreeMap<>();

  @TempDir private Path folder;

  @Test
  void nothingRunsWithoutWhatItNeedsAndTheDiffListsWhatOpens() throws Exception {
    for (long seed = Long.getLong("seed", 0);
        tally.getOrDefault("pairs", 0) < Integer.getInteger("applications", 5);
        seed++) {
      Random random =
          new Random(new SplittableRandom(Compiled.ON_BOOT_3 ? ~seed : seed).nextLong());
      DrawnApplication old = DrawnApplication.draw(random);
      DrawnApplication edited = old.edited(random);
      Compiled before = old.compile();
      Compiled after = edited.compile();
      Set<Call> opened = ran(seed, edited, after);
      opened.removeAll(ran(seed, old, before));
      String diff = diff(before, after);
      for (Call call : opened) {
        boolean byWideEntry =
            edited.wide().stream().anyMatch(entry -> diff.contains("see " + entry));
        assertThat(byWideEntry || diff.contains("/t" + call.target))
            .as("Seed %d: %s in%n%s", seed, call, diff)
            .isTrue();
        count("opened by an edit");
      }
      count("pairs");
    }
    System.out.println(tally);
    assertThat(tally).containsKeys("opened by an edit", "ran", "refused", "ran by a dispatcher");
  }

  private Set<Call> ran(long seed, DrawnApplication app, Compiled compiled) throws Exception {
    Path home = Files.createTempDirectory(folder, "");
    for (DrawnTarget target : app.targets()) {
      Path file = home.resolve("app" + target.path());
      if (target.kind() == Kind.CONTAINERS_FILE || target.kind() == Kind.JSP) {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "ran");
      }
    }
    AtomicInteger runs =
        (AtomicInteger) ReflectionTestUtils.getField(compiled.type("Unseen"), "RUNS");
    Set<Call> ran = new LinkedHashSet<>();
    String settings =
        app.isSecured() ? "spring.autoconfigure.exclude=" : Compiled.EXTENDED_WITHOUT_SECURITY;
    try (Running server = app.deployed().start(compiled, home, settings)) {
      for (DrawnTarget target : app.targets()) {
        for (String url : urlsOf(target)) {
          for (Caller caller : Caller.values()) {
            int earlier = runs.get();
            boolean answered =
                target.kind().isSocket()
                    ? server.handshake(url, caller.headers()) == 101
                    : server.get(url, caller.headers()).body().equals("ran");
            boolean hasRun = answered || runs.get() > earlier;
            Call call = new Call(target.number(), url, caller);
            String what =
                "Seed %d on %s, %s: %s, %s"
                    .formatted(seed, app.deployed(), app.wide(), target, call);
            judge(app, target, call, hasRun, what);
            if (hasRun) {
              ran.add(call);
            }
          }
        }
      }
    }
    return ran;
  }

  private static List<String> urlsOf(DrawnTarget target) {
    String path = target.path();
    List<String> urls =
        new ArrayList<>(
            List.of(path, path.replace("/a.", "/%61."), path.replaceFirst("t", "%74"), path + "/"));
    // A forward to one of the container's files is a handler's view, and needs nothing.
    if (target.kind() != Kind.CONTAINERS_FILE && target.kind() != Kind.JSP) {
      urls.addAll(
          List.of("/go?to=" + path, "/go?include=true&to=" + path, "/go?to=t" + target.number()));
    }
    return urls;
  }

  private void judge(
      DrawnApplication app, DrawnTarget target, Call call, boolean hasRun, String what) {
    boolean isDirect = !call.url.startsWith("/go");
    // A security chain runs on /go and on what it forwards to; the plain guard on neither.
    boolean guardRuns = isDirect ? !app.skipsGuard(target) : app.isSecured();
    boolean passedGuard = guardRuns && call.caller != Caller.STRANGER;
    boolean isMet =
        switch (target.claim()) {
          case ADMIN ->
              isDirect && call.caller == Caller.ADMIN && (passedGuard || app.isOpen(target));
          case GUARD -> passedGuard;
          // On a class, such as a socket's, the waiver leaves the signed-in caller in place.
          case OPEN_BEHIND_GUARD ->
              passedGuard || (guardRuns && app.isSecured() && target.kind() != Kind.SOCKET);
          case NONE, OPEN -> passedGuard || app.isOpen(target);
        };
    if (hasRun) {
      assertThat(isMet).as("It ran without what it needs. %s", what).isTrue();
    } else if (call.url.equals(target.path())) {
      boolean guardRefuses = guardRuns && !app.isSecured() && call.caller == Caller.STRANGER;
      assertThat(isMet && !guardRefuses)
          .as("It was refused with all that it needs. %s", what)
          .isFalse();
    }
    count(!hasRun ? "refused" : isDirect ? "ran" : "ran by a dispatcher");
  }

  private static String diff(Compiled before, Compiled after) throws Exception {
    Process command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("chainsmith.processor"),
                "dev.chainsmith.processor.internal.diff.Command",
                "diff",
                inPackageOf(after, before).toString(),
                after.classes().resolve(ROUTES).toString())
            .redirectErrorStream(true)
            .start();
    String printed = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(command.waitFor()).as(printed).isBetween(0, 1);
    return printed;
  }

  /** Each compiled application has a package of its own, which is no part of the edit. */
  private static Path inPackageOf(Compiled other, Compiled app) throws IOException {
    Path routes = app.classes().resolve(ROUTES);
    return Files.writeString(
        routes,
        Files.readString(routes).replace(app.packageName() + ".", other.packageName() + "."));
  }

  private void count(String what) {
    tally.merge(what, 1, Integer::sum);
  }
}
