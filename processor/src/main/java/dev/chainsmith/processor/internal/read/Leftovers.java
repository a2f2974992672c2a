package dev.chainsmith.processor.internal.read;

import static dev.chainsmith.processor.internal.read.Inventory.incomplete;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Target;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Refuses files from other compilations that would make the chains differ from a clean build's. */
public final class Leftovers {
  private final Inventory inventory;
  private final List<Finding> findings;

  Leftovers(Inventory inventory, List<Finding> findings) {
    this.inventory = inventory;
    this.findings = findings;
  }

  /** Finds filters that no index knows of, such as those that Kotlin compiled without kapt. */
  void checkNoUnknownClass(Set<String> typesRead) throws IOException {
    for (String name : inventory.output.annotatedClasses()) {
      if (typesRead.contains(name) || inventory.isBeingCompiled(name)) {
        continue;
      }
      // The class file of a nested class stays behind when the class is removed.
      TypeElement type = inventory.find(name);
      if (type == null || !AnnotationKind.annotatedWithin(type).isEmpty()) {
        findings.add(
            incomplete(
                name
                    + " is in the output folder and carries Chainsmith's annotations, but the processor has not been shown its source, so it would be left out.",
                "compile it with the processor (Kotlin needs kapt), or name it in @ChainConfig(include). If its source is gone, run a clean build."));
      }
    }
  }

  /** Code that still refers to the class under its old name would run with the old chains. */
  void checkNoStaleClass(@Nullable Target target) {
    String old = inventory.generatedEarlier();
    String current = target == null ? "" : target.type().qualifiedName();
    if (!old.isEmpty()
        && !old.equals(current)
        && (inventory.output.hasClass(old) || inventory.isBeingCompiled(old))) {
      findings.add(
          incomplete(
              (target == null ? "No annotations are left" : "The generated class is now " + current)
                  + ", but "
                  + old
                  + " remains from an earlier build, with the old chains.",
              "run a clean build."));
    }
  }

  /** A compiler lets no processor replace one of its inputs, so that must be right already. */
  public boolean checkInputIsCurrent(String name, String source) {
    if (!inventory.isBeingCompiled(name)
        || GeneratedSource.textOf(inventory.sourceOf(name)).equals(source)) {
      return true;
    }
    findings.add(
        incomplete(
            "An outdated "
                + name
                + " is among the sources being compiled, so it cannot be generated anew.",
            "delete that file, and keep the folder of generated sources out of the compiler's inputs. With kapt, give the processor to kapt alone."));
    return false;
  }
}
