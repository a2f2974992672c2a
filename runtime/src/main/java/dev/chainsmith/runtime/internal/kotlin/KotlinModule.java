package dev.chainsmith.runtime.internal.kotlin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.runtime.SeenByKapt;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A module whose class was generated under kapt, as it really is. */
public final class KotlinModule {
  static final String SECOND_PASS =
      "give the processor to javac as well as to kapt, as docs/builds.md shows, and run a clean build";

  /** What kapt's stubs showed. */
  final Seen stubs;

  /** Empty if they cannot be listed. The second pass has then named those that have handlers. */
  final Map<String, ClassFile> classes;

  private final Class<?> generated;
  private final Optional<Seen> secondPass;
  private final Handlers handlers;

  public KotlinModule(Class<?> generated) {
    SeenByKapt mark = generated.getAnnotation(SeenByKapt.class);
    if (mark == null) {
      throw new IllegalArgumentException(
          generated.getName() + " was not generated under kapt. Fix: leave out this call.");
    }
    this.generated = generated;
    stubs = Seen.parse(List.of(mark.value()));
    secondPass = readSecondPass();
    classes = listClasses();
    handlers = new Handlers(load(), stubs.get(Seen.Fact.MOUNT));
  }

  public List<Handler> handlers() {
    return handlers.all;
  }

  /** Those of which the generated class says nothing, or not all. */
  public List<Handler> hiddenFromKapt() {
    return hiddenFrom(stubs);
  }

  /** The prefixes of its Jakarta REST resources. */
  public List<String> restMounts() {
    return handlers.restMounts.stream()
        .map(mount -> ("/" + mount).replaceFirst("^/+", "/").replaceFirst("/+$", ""))
        .toList();
  }

  /** Those that the last pass over these classes could not see. */
  List<Handler> unproved() {
    return hiddenFrom(secondPass.filter(this::isCurrent).orElse(stubs));
  }

  private Optional<Seen> readSecondPass() {
    try (InputStream in =
        generated.getClassLoader().getResourceAsStream(Seen.resourceOf(generated.getName()))) {
      return in == null
          ? Optional.empty()
          : Optional.of(Seen.parse(new String(in.readAllBytes(), UTF_8).lines().toList()))
              .filter(pass -> pass.get(Seen.Fact.TABLE).equals(stubs.get(Seen.Fact.TABLE)));
    } catch (IOException asIfThereWasNone) {
      return Optional.empty();
    }
  }

  private Map<String, ClassFile> listClasses() {
    try {
      return OwnClassFiles.beside(generated, stubs);
    } catch (IOException e) {
      if (secondPass.isEmpty()) {
        throw new IllegalStateException(
            "What kapt hid from the build cannot be looked for, as %s. Fix: %s."
                .formatted(Text.escape(String.valueOf(e.getMessage())), SECOND_PASS),
            e);
      }
      return Map.of();
    }
  }

  /** A build tool may have compiled Kotlin again without running javac. */
  private boolean isCurrent(Seen pass) {
    for (String line : pass.get(Seen.Fact.CHECKSUM)) {
      ClassFile file = classes.get(line.substring(line.indexOf(' ') + 1));
      if (file != null && !line.startsWith(file.checksum() + " ")) {
        return false;
      }
    }
    return true;
  }

  /** The application's classes, and the included ones that the build took handlers from. */
  private List<Class<?>> load() {
    Set<String> names = new TreeSet<>();
    for (Seen pass : List.of(stubs, secondPass.orElse(stubs))) {
      pass.get(Seen.Fact.HANDLER).forEach(key -> names.add(Seen.classOf(key)));
    }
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

  private List<Handler> hiddenFrom(Seen pass) {
    Map<String, Integer> counts = pass.counts(Seen.Fact.HANDLER);
    pass.get(Seen.Fact.HANDLER).forEach(key -> counts.putIfAbsent(Seen.classOf(key), 1));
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
        .filter(each -> each.steps().stream().anyMatch(isHidden) || (moved && each.isResource()))
        .toList();
  }
}
