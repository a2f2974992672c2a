package dev.chainsmith.processor.internal;

import dev.chainsmith.processor.internal.check.Checker;
import dev.chainsmith.processor.internal.history.History;
import dev.chainsmith.processor.internal.history.Staleness;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.Reading;
import dev.chainsmith.processor.internal.write.ChainMap;
import dev.chainsmith.processor.internal.write.ConfigurationClass;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Takes one compilation through the stages. They run in the first round that brings no new types:
 * by then other processors have made their members and constructors, and it is not yet the last
 * round, in which user code could no longer import the generated class.
 */
public final class Compilation {
  private final ProcessingEnvironment env;
  private final List<Finding> findings = new ArrayList<>();
  private final Inventory inventory;
  private final Host host;
  private final History history;
  private final Staleness staleness;
  private boolean finished;

  public Compilation(ProcessingEnvironment env, RoundEnvironment firstRound) {
    this.env = env;
    inventory = new Inventory(env.getElementUtils(), firstRound.getRootElements());
    host = new Host(env, inventory);
    history = new History(host);
    staleness = new Staleness(host, inventory, history, findings);
    host.submitClassesTo(staleness);
  }

  public void process(RoundEnvironment round) {
    Set<TypeElement> roots = ElementFilter.typesIn(round.getRootElements());
    try {
      if (finished) {
        staleness.refuseLate(roots);
      } else {
        history.add(roots);
        advance(round, roots);
      }
      if (round.processingOver()) {
        host.finish();
      }
    } catch (IOException e) {
      finished = true;
      host.fail(
          Key.INCOMPLETE_BUILD
              .at(Site.NOWHERE, "A file could not be read or written: " + e)
              .fix("give the compiler output folders that it can write to, and run a clean build."),
          null);
    }
  }

  private void advance(RoundEnvironment round, Set<TypeElement> roots) throws IOException {
    if (!history.hasWork()) {
      return;
    }
    if (!roots.isEmpty()) {
      host.askForAnotherRound(roots, ConfigurationClass::ascii);
      return;
    }
    finished = true;
    history.save(round.errorRaised() ? null : runStages());
  }

  /** Gives the name of the generated class, if there is one. */
  private @Nullable String runStages() throws IOException {
    List<TypeElement> types = staleness.currentTypes();
    Reading reading = new Reading(env, inventory, types, findings);
    staleness.checkAllWereRead(reading.typesRead());
    String generated = null;
    if (findings.stream().noneMatch(finding -> finding.key() == Key.INCOMPLETE_BUILD)) {
      Optional<Target> target =
          reading.target(host.output().belongsToTestsOfAnApplication(), staleness::isTaken);
      staleness.checkSuccession(target);
      Optional<RoutingTable> table =
          target
              .flatMap(reading::declarations)
              .flatMap(declared -> Checker.check(declared, findings));
      if (target.isPresent() && table.isPresent() && isSound()) {
        generated = write(table.get(), target.get(), types);
      }
    }
    host.report(findings, reading, history::isBeingCompiled);
    return generated;
  }

  private @Nullable String write(RoutingTable table, Target target, List<TypeElement> origins)
      throws IOException {
    JavaType type = target.type();
    String source = ConfigurationClass.source(table, target);
    if (history.isBeingCompiled(type.qualifiedName())) {
      staleness.checkInputIsCurrent(type.qualifiedName(), source);
    } else {
      host.addSource(type, source, origins);
    }
    if (!isSound()) {
      return null;
    }
    host.addResource(
        StandardLocation.SOURCE_OUTPUT,
        type.packageName(),
        type.simpleName() + ".md",
        ChainMap.markdown(table, target),
        origins);
    return type.qualifiedName();
  }

  private boolean isSound() {
    return findings.stream().noneMatch(finding -> finding.key().isError);
  }
}
