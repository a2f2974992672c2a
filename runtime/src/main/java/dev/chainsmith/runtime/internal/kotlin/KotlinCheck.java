package dev.chainsmith.runtime.internal.kotlin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.annotations.internal.kotlin.HiddenDeclarations;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.runtime.Explanation;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.SeenByKapt;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.Router;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Stops the start for a declaration that kapt hid, or a hidden handler that may be open. */
public final class KotlinCheck {
  private static final String SECOND_PASS =
      "give the processor to javac as well as to kapt, as docs/builds.md shows, and run a clean build";

  private final Class<?> generated;
  private final Seen seen;
  private final FilterChainProxy proxy;
  private final Coverage coverage;

  public KotlinCheck(
      Class<?> generated,
      FilterChainProxy proxy,
      Router router,
      boolean ignoreCase,
      boolean strictTrailingSlash) {
    SeenByKapt mark = generated.getAnnotation(SeenByKapt.class);
    if (mark == null) {
      throw new IllegalArgumentException(
          generated.getName() + " was not generated under kapt. Fix: leave out this call.");
    }
    this.generated = generated;
    this.proxy = proxy;
    seen = Seen.parse(List.of(mark.value()));
    coverage = new Coverage(router, ignoreCase, strictTrailingSlash);
  }

  public void run() {
    Optional<Seen> secondPass = secondPass();
    Map<String, ClassFile> classes;
    try {
      classes = OwnClassFiles.beside(generated, seen);
    } catch (IOException e) {
      if (secondPass.isEmpty()) {
        throw new IllegalStateException(
            "What kapt hid from the build cannot be looked for, as %s. Fix: %s."
                .formatted(Text.escape(String.valueOf(e.getMessage())), SECOND_PASS),
            e);
      }
      return;
    }
    List<String> hidden = HiddenDeclarations.among(classes.values(), seen);
    if (!hidden.isEmpty()) {
      throw new IllegalStateException(
          "The filter chains are incomplete:"
              + list(hidden)
              + "\n  Fix: "
              + HiddenDeclarations.fix());
    }
    Seen proved = secondPass.filter(pass -> isOf(pass, classes)).orElse(seen);
    judge(unproved(new Handlers(load(classes), seen.get(Seen.Fact.MOUNT)), proved));
  }

  private Optional<Seen> secondPass() {
    try (InputStream in =
        generated.getClassLoader().getResourceAsStream(Seen.resourceOf(generated.getName()))) {
      return in == null
          ? Optional.empty()
          : Optional.of(Seen.parse(new String(in.readAllBytes(), UTF_8).lines().toList()))
              .filter(pass -> pass.get(Seen.Fact.TABLE).equals(seen.get(Seen.Fact.TABLE)));
    } catch (IOException asIfThereWasNone) {
      return Optional.empty();
    }
  }

  /** A build tool may have compiled Kotlin again without running javac. */
  private static boolean isOf(Seen pass, Map<String, ClassFile> classes) {
    for (String line : pass.get(Seen.Fact.CHECKSUM)) {
      ClassFile file = classes.get(line.substring(line.indexOf(' ') + 1));
      if (file != null && !line.startsWith(file.checksum() + " ")) {
        return false;
      }
    }
    return true;
  }

  /** The application's classes, and the included ones that the build took handlers from. */
  private List<Class<?>> load(Map<String, ClassFile> classes) {
    Set<String> names = new TreeSet<>();
    seen.get(Seen.Fact.HANDLER).forEach(key -> names.add(Seen.classOf(key)));
    for (ClassFile file : classes.values()) {
      if (file.mayHaveMappings() && (file.isKotlin() || !file.isLocal())) {
        names.add(file.name);
      }
    }
    List<Class<?>> loaded = new ArrayList<>();
    for (String name : names) {
      try {
        loaded.add(Class.forName(name, false, generated.getClassLoader()));
      } catch (ClassNotFoundException | LinkageError unloadable) {
        // It needs an absent library, and so serves nothing.
      }
    }
    return loaded;
  }

  private static List<Handler> unproved(Handlers handlers, Seen proved) {
    Map<String, Integer> counts = proved.counts(Seen.Fact.HANDLER);
    proved.get(Seen.Fact.HANDLER).forEach(key -> counts.putIfAbsent(Seen.classOf(key), 1));
    Map<String, Set<String>> overloads = new HashMap<>();
    for (Handler handler : handlers.all) {
      for (Handler.Step step : handler.steps()) {
        overloads.computeIfAbsent(step.key(), key -> new HashSet<>()).add(step.signature());
      }
    }
    List<String> hiddenClaims =
        handlers.claims.stream()
            .map(Class::getName)
            .filter(name -> !counts.containsKey(name))
            .toList();
    Predicate<Handler.Step> isHidden =
        step ->
            overloads.getOrDefault(step.key(), Set.of()).size() > counts.getOrDefault(step.key(), 0)
                || hiddenClaims.stream().anyMatch(step::carries);
    // The resources were proved below other prefixes than they have.
    boolean moved =
        handlers.applications.stream().anyMatch(each -> !counts.containsKey(each.getName()));
    return handlers.all.stream()
        .filter(
            each ->
                each.steps().stream().anyMatch(isHidden) || (moved && Handlers.isResource(each)))
        .toList();
  }

  private void judge(List<Handler> unproved) {
    Needs needs = new Needs(seen);
    Set<String> faults = new TreeSet<>();
    Set<String> claimed = new TreeSet<>();
    for (Handler handler : unproved) {
      for (Needs.Need need : needs.of(handler)) {
        claimed.add(handler.label());
        fault(handler, need).ifPresent(faults::add);
      }
      if (!seen.get(Seen.Fact.GUARD).isEmpty()) {
        claimed.add(handler.label());
      }
    }
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "The build has not proved these endpoints, since kapt hid them, their prefix or their claim:"
              + list(faults)
              + "\n  Fix: have that filter run there, or mark a handler that is meant to be open with @Unguarded. For an exact proof, "
              + SECOND_PASS
              + ".");
    }
    if (!claimed.isEmpty()) {
      Log.LOGGER.log(
          Level.WARNING,
          "The map lacks these endpoints, since kapt hid them, their prefix or their claim. They are checked at start-up:"
              + list(claimed)
              + "\n  Fix: "
              + SECOND_PASS
              + ".");
    }
  }

  private Optional<String> fault(Handler handler, Needs.Need need) {
    List<String> methods = new ArrayList<>(handler.methods());
    if (methods.isEmpty() || methods.contains("GET")) {
      methods.add(methods.isEmpty() ? "" : "HEAD");
    }
    Optional<String> doubt = Optional.empty();
    for (Template paths : handler.paths()) {
      for (String method : methods) {
        Coverage.Requests requests = new Coverage.Requests(method, paths);
        if (coverage.surelyRun(requests, need.anyOf())
            || (need.isGuards() && coverage.lieWithin(requests, seen.get(Seen.Fact.UNGUARDED)))) {
          continue;
        }
        String verb = method.isEmpty() ? "GET" : method;
        if (paths.isExact() && lacks(proxy.explain(verb, paths.example()), need)) {
          return Optional.of(
              "%s can be reached without %s, as by %s %s"
                  .formatted(handler.label(), need.label(), verb, paths.example()));
        }
        doubt = Optional.of(handler.label() + " cannot be shown to be behind " + need.label());
      }
    }
    return doubt;
  }

  private static boolean lacks(Explanation explanation, Needs.Need need) {
    return (explanation.outcome() == Explanation.Outcome.MATCHED
            || explanation.outcome() == Explanation.Outcome.UNMATCHED)
        && Collections.disjoint(explanation.members(), need.anyOf());
  }

  private static String list(Collection<String> lines) {
    return lines.stream().map(line -> "\n  " + Text.escape(line)).collect(Collectors.joining());
  }
}
