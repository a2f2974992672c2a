package dev.chainsmith.processor.internal.history;

import dev.chainsmith.annotations.internal.kotlin.HiddenDeclarations;
import dev.chainsmith.processor.internal.host.ClassAudit;
import dev.chainsmith.processor.internal.host.ClassOutput;
import dev.chainsmith.processor.internal.host.GeneratedSource;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.endpoints.EndpointReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The one judge of whether this compilation gives what a clean build would. It refuses whatever
 * another compilation left, or this one was not shown, that would make the chains differ.
 */
public final class Staleness implements ClassAudit {
  private static final String CLEAN = "run a clean build.";

  private final Host host;
  private final ClassOutput output;
  private final Inventory inventory;
  private final History history;
  private final List<Finding> findings;

  /** The top-level types whose annotations have been read, or refused. */
  private final Set<String> accountedFor = new HashSet<>();

  /** The top-level types that were searched for endpoints, or refused; none before the proofs. */
  private final Set<String> searched = new HashSet<>();

  private boolean claimsEndpoints;

  public Staleness(Host host, History history, List<Finding> findings) {
    this.host = host;
    this.output = host.output();
    this.inventory = host.inventory();
    this.history = history;
    this.findings = findings;
  }

  /** The remembered top-level types, by name. One that may exist but cannot be read is refused. */
  public List<TypeElement> currentTypes() {
    checkIndex();
    Set<Path> compiledFiles = history.compiledFiles();
    List<TypeElement> types = new ArrayList<>();
    history
        .remembered()
        .forEach(
            (name, source) -> {
              TypeElement type = null;
              if (history.isBeingCompiled(name)) {
                // ecj looks up no type that lacks a supertype, and that one has to be reported.
                type =
                    Objects.requireNonNullElseGet(
                        inventory.find(name), () -> history.asFirstSeen(name));
              } else if (source.filter(compiledFiles::contains).isPresent()) {
                history.forget(name);
              } else {
                type = compiledEarlier(name, source.orElse(null));
              }
              if (type != null && !inventory.isInOwnModule(type)) {
                refuse(
                    name + " is being compiled together with annotated types of another module.",
                    "compile one module at a time, in a clean build.");
              } else if (type != null) {
                types.add(type);
              }
            });
    return types;
  }

  private void checkIndex() {
    if (!output.hasPlaceForIndex()) {
      refuse(
          "The index of the annotated types has no place, so a later build could leave some out.",
          "give the compiler an output folder with -d.");
    } else if (history.indexFault() != null) {
      refuse(
          "The index of the annotated types, "
              + output.indexFile()
              + ", cannot be read: "
              + history.indexFault()
              + ".",
          CLEAN);
    }
  }

  private @Nullable TypeElement compiledEarlier(String name, @Nullable Path source) {
    boolean sourceIsGone = source != null && !Files.exists(source);
    TypeElement type = sourceIsGone ? null : inventory.find(name);
    if (type != null && !ElementQueries.isMissing(type.asType())) {
      if (RememberedTypes.includes(type)) {
        return type;
      }
      if (host.sourceOf(type).isPresent()) {
        history.forget(name);
      } else {
        refuse(
            name
                + " carried Chainsmith's annotations when its source was last seen, but its class file has none.",
            "compile it too, or run a clean build.");
      }
    } else if (output.hasClass(name) && sourceIsGone) {
      refuse(
          "The source of " + name + " is gone, but its class file is still in the output folder.",
          "delete the class file, or run a clean build.");
    } else if (output.hasClass(name)) {
      refuse(
          name + " was compiled earlier and is not being compiled now, but cannot be read.",
          "put the output folder on the class path, or compile all the sources.");
    } else if (source != null && !sourceIsGone) {
      refuse(
          name
              + " carries Chainsmith's annotations, but has no class file and is not being compiled.",
          "compile it too or, if it is left out on purpose, run a clean build.");
    } else {
      history.forget(name);
    }
    return null;
  }

  /** Finds filters that no index knows of, such as those that Kotlin compiled without kapt. */
  public void checkAllWereRead(Set<String> typesRead) throws IOException {
    accountedFor.addAll(typesRead);
    if (!findings.isEmpty()) {
      return;
    }
    for (String name : output.annotatedClasses()) {
      if (typesRead.contains(name) || history.isBeingCompiled(name)) {
        continue;
      }
      // The class file of a nested class stays behind when the class is removed.
      TypeElement type = inventory.find(name);
      if (type == null || !AnnotationKind.annotatedWithin(type).isEmpty()) {
        refuse(
            name
                + " is in the output folder and carries Chainsmith's annotations, but the processor has not been shown its source, so it would be left out.",
            host.isKapt()
                ? HiddenDeclarations.fix()
                : "compile it with the processor (Kotlin needs kapt), or name it in @ChainConfig(include). If its source is gone, run a clean build.");
      }
    }
  }

  /** Refuses a library's declaration that could change without the build tool noticing. */
  public void checkChangesAreNoticed(List<AnnotationUse> annotations) {
    for (AnnotationUse use : annotations) {
      if (use.includedAt != null && use.repeat == 0 && host.overlooks(use.element)) {
        findings.add(
            Key.INCOMPLETE_BUILD
                .at(
                    use.includedAt,
                    ElementQueries.describe(use.element)
                        + " is private, so Gradle would keep the old chains when it changes.")
                .fix("remove private from it in the library."));
      }
    }
  }

  /** Whether a name belongs to a class of the user's, and not to one that was generated earlier. */
  public boolean isTaken(String name) {
    if (!history.isBeingCompiled(name)
        && (history.generatedEarlier().equals(name) || output.hasClass(name))) {
      return false;
    }
    TypeElement existing = inventory.find(name);
    return existing != null && !host.isGenerated(existing);
  }

  /**
   * Holds the class that is to be generated against the last one. Code that still refers to that
   * under an old name would run with the old chains.
   */
  public void checkSuccession(Optional<Target> target) {
    String old = history.generatedEarlier();
    String current = target.map(each -> each.type().qualifiedName()).orElse("");
    if (old.equals(current)) {
      return;
    }
    if (target.isPresent() && output.hasClass(current) && !history.isBeingCompiled(current)) {
      refuse(
          current
              + " was compiled before, but the index of its members is gone, so some could be left out.",
          CLEAN);
    } else if (findings.isEmpty()
        && !host.isIde()
        && !old.isEmpty()
        && (output.hasClass(old) || history.isBeingCompiled(old))) {
      refuse(
          (target.isEmpty() ? "No annotations are left" : "The generated class is now " + current)
              + ", but "
              + old
              + " remains from an earlier build, with the old chains.",
          CLEAN);
    }
  }

  /** Whether a class is among the inputs of a compiler that lets no processor replace one. */
  public boolean isFixedInput(String name) {
    return history.isBeingCompiled(name) && !host.isIde();
  }

  /** A generated source that cannot be replaced must be right already. */
  public void checkInputIsCurrent(String name, String source) {
    if (!GeneratedSource.textOf(history.sourceOf(name)).equals(source)) {
      refuse(
          "An outdated "
              + name
              + " is among the sources being compiled, so it cannot be generated anew.",
          "delete that file, and keep the folder of generated sources out of the compiler's inputs.");
    }
  }

  /** Refuses the annotated types of a round that comes after the chains were written. */
  public void refuseLate(Set<TypeElement> roots) {
    for (TypeElement root : roots) {
      // ecj shows a file in the round after it was looked up on the source path.
      if (!accountedFor.add(ElementQueries.topLevel(root).getQualifiedName().toString())) {
        continue;
      }
      ofEndpoints(root).ifPresent(finding -> host.fail(finding, root));
      for (Element element : AnnotationKind.annotatedWithin(root)) {
        host.fail(
            Key.INVALID_MEMBER
                .at(
                    Site.NOWHERE,
                    ElementQueries.describe(element)
                        + " was generated after the chains were written, so it would be left out.")
                .fix(
                    "have its processor generate it without waiting for a quiet round, and list that processor before Chainsmith's."),
            element);
      }
    }
  }

  /** Notes which types the endpoints were read from, so that any other with one is refused. */
  public void noteProofs(EndpointClaims claims, Set<String> typesSearched) {
    claimsEndpoints = !claims.guards().isEmpty() || !claims.endpoints().isEmpty();
    searched.addAll(typesSearched);
  }

  @Override
  public Optional<Finding> ofEndpoints(TypeElement type) {
    String name = type.getQualifiedName().toString();
    if (searched.isEmpty()
        || !searched.add(name)
        || !(claimsEndpoints
            ? EndpointReader.hasEndpoints(type)
            : EndpointReader.hasClaimedEndpoints(type))) {
      return Optional.empty();
    }
    return Optional.of(
        incomplete(
            name
                + " has endpoints, but was not shown to the processor in time, so they would be left out of the proof. It was found on the source path, or generated late.",
            "pass its file to the compiler, or have its processor generate it without waiting for a quiet round."));
  }

  @Override
  public Optional<Finding> ofAnnotation(String topLevelName, boolean inLocalClass) {
    if (inLocalClass) {
      return Optional.of(inLocalClass());
    }
    if (accountedFor.contains(topLevelName) || history.remembers(topLevelName)) {
      return Optional.empty();
    }
    return Optional.of(
        incomplete(
            topLevelName
                + " was not shown to the processor, so its annotations would be ignored. It was found on the source path, generated in the last round, or claimed by another processor.",
            "pass its file to the compiler, and list Chainsmith's processor before one that claims every annotation."));
  }

  @Override
  public Optional<Finding> ofGeneratedSource(String name) {
    String generated = history.generatedNow();
    // After kapt, javac is given the generated class and sees no annotations.
    boolean stale =
        generated == null
            ? !history.hasWork() && !history.isBeingCompiled(name)
            : !generated.equals(name);
    return stale
        ? Optional.of(
            incomplete(
                name
                    + " remains from an earlier build, with the old chains, and is still compiled.",
                generated == null ? CLEAN : "use " + generated + " in its place, and " + CLEAN))
        : Optional.empty();
  }

  static Finding inLocalClass() {
    return Key.INVALID_MEMBER
        .at(
            Site.NOWHERE,
            "Processors cannot see into a local or anonymous class, so this annotation would be ignored.")
        .fix("move it to a top-level or static nested class.");
  }

  /** With no generated class, neither javac's pass nor the start can look for what kapt hid. */
  public void warnIfKaptShowedNothing() {
    if (host.isKapt() && !output.belongsToTestsOfAnApplication()) {
      host.warn(
          Key.SUSPICIOUS_DECLARATION
              .at(
                  Site.NOWHERE,
                  "kapt showed none of Chainsmith's annotations, so no chains are generated. It hides all that Java cannot name, such as the package shop.public.")
              .fix(
                  "put the filters in a package that has no Java keyword in its name, or take the processor out of a module that has none."));
    }
  }

  private void refuse(String cause, String fix) {
    findings.add(incomplete(cause, fix));
  }

  private static Finding incomplete(String cause, String fix) {
    return Key.INCOMPLETE_BUILD.at(Site.NOWHERE, cause).fix(fix);
  }
}
