package dev.chainsmith.processor.internal;

import dev.chainsmith.processor.internal.check.Checker;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.DiskFiles;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.Reading;
import dev.chainsmith.processor.internal.write.ChainMap;
import dev.chainsmith.processor.internal.write.ConfigurationClass;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/**
 * Takes one compilation through the stages. They run in the first round that brings no new types:
 * by then other processors have made their members and constructors, and it is not yet the last
 * round, in which user code could no longer import the generated class.
 */
public final class Compilation {
  private final ProcessingEnvironment env;
  private final Inventory inventory;
  private final List<FileObject> markers = new ArrayList<>();
  private boolean finished;

  public Compilation(ProcessingEnvironment env, RoundEnvironment firstRound) {
    this.env = env;
    this.inventory = new Inventory(env, firstRound.getRootElements());
  }

  public void process(RoundEnvironment round) {
    Set<TypeElement> roots = ElementFilter.typesIn(round.getRootElements());
    try {
      if (finished) {
        inventory.refuseLate(roots);
      } else {
        inventory.add(roots);
        advance(round, !roots.isEmpty());
      }
      if (round.processingOver()) {
        for (FileObject marker : markers) {
          DiskFiles.delete(marker);
        }
      }
    } catch (IOException e) {
      finished = true;
      Finding finding =
          Key.INCOMPLETE_BUILD
              .at(Site.NOWHERE, "A file could not be read or written: " + e)
              .fix("give the compiler output folders that it can write to, and run a clean build.");
      env.getMessager().printMessage(Diagnostic.Kind.ERROR, finding.message());
    }
  }

  private void advance(RoundEnvironment round, boolean broughtTypes) throws IOException {
    if (!inventory.hasWork()) {
      return;
    }
    if (broughtTypes) {
      askForAnotherRound();
      return;
    }
    finished = true;
    if (round.errorRaised()) {
      inventory.save(null);
    } else {
      runStages();
    }
  }

  /** Only a new source file brings on another round, and one without a type leaves no trace. */
  private void askForAnotherRound() throws IOException {
    String packageName = inventory.somePackage();
    JavaType marker =
        new JavaType(packageName, List.of("ChainsmithRound" + (markers.size() + 1)), 0);
    String source = packageName.isEmpty() ? "\n" : "package " + packageName + ";\n";
    markers.add(inventory.addSource(marker, ConfigurationClass.ascii(source)));
  }

  private void runStages() throws IOException {
    List<Finding> findings = new ArrayList<>();
    Reading reading = new Reading(env, inventory, findings);
    Optional<RoutingTable> table =
        reading.declarations().flatMap(declared -> Checker.check(declared, findings));
    Target target = reading.target();
    String generated = null;
    if (table.isPresent()
        && target != null
        && findings.stream().noneMatch(finding -> finding.key().isError)) {
      String name = target.type().qualifiedName();
      String source = ConfigurationClass.source(table.get(), target);
      if (reading.leftovers().checkInputIsCurrent(name, source)) {
        write(source, table.get(), target, reading.annotatedTypes());
        generated = name;
      }
    }
    reading.report();
    inventory.save(generated);
  }

  private void write(String source, RoutingTable table, Target target, Element[] origins)
      throws IOException {
    JavaType type = target.type();
    if (!inventory.isBeingCompiled(type.qualifiedName())) {
      inventory.addSource(type, source, origins);
    }
    FileObject map =
        env.getFiler()
            .createResource(
                StandardLocation.SOURCE_OUTPUT,
                inventory.inModule(type.packageName()),
                type.simpleName() + ".md",
                origins);
    try (OutputStream out = map.openOutputStream()) {
      out.write(ChainMap.markdown(table, target).getBytes(StandardCharsets.UTF_8));
    }
  }
}
