package dev.chainsmith.processor.internal.read;

import static dev.chainsmith.processor.internal.read.Inventory.incomplete;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges classes as they are compiled, since a compiler does not show all of them to processors.
 */
final class ClassAudit {
  private final Inventory inventory;
  private final Set<String> accountedFor = new HashSet<>();
  private @Nullable String generated;

  ClassAudit(Inventory inventory) {
    this.inventory = inventory;
  }

  /** Notes a top-level type whose annotations have been read, or refused. True if that is news. */
  boolean accountFor(String name) {
    return accountedFor.add(name);
  }

  void recordOutcome(@Nullable String generated) {
    this.generated = generated;
  }

  /** What is wrong, if anything, with one of Chainsmith's annotations in a top-level type. */
  Optional<Finding> ofAnnotation(String topLevelName, boolean inLocalClass) {
    if (inLocalClass) {
      return Optional.of(
          Key.INVALID_MEMBER
              .at(
                  Site.NOWHERE,
                  "Processors cannot see into a local or anonymous class, so this annotation would be ignored.")
              .fix("move it to a top-level or static nested class."));
    }
    if (accountedFor.contains(topLevelName) || inventory.isKnownToBeAnnotated(topLevelName)) {
      return Optional.empty();
    }
    return Optional.of(
        incomplete(
            topLevelName
                + " was not shown to the processor, so its annotations would be ignored. It was found on the source path, generated in the last round, or claimed by another processor.",
            "pass its file to the compiler, and list Chainsmith's processor before one that claims every annotation."));
  }

  /** What is wrong, if anything, with a class that looks like a generated one. */
  Optional<Finding> ofLookalike(String name, @Nullable Path source) {
    // After kapt, javac is given the generated class and sees no annotations.
    boolean stale =
        generated == null
            ? !inventory.hasWork() && !inventory.isBeingCompiled(name)
            : !generated.equals(name);
    return stale && GeneratedSource.isAt(source)
        ? Optional.of(
            incomplete(
                name
                    + " remains from an earlier build, with the old chains, and is still compiled.",
                generated == null
                    ? "run a clean build."
                    : "use " + generated + " in its place, and run a clean build."))
        : Optional.empty();
  }
}
