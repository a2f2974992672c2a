package dev.chainsmith.processor.internal;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.check.Checker;
import dev.chainsmith.processor.internal.history.History;
import dev.chainsmith.processor.internal.history.OwnClasses;
import dev.chainsmith.processor.internal.history.RememberedTypes;
import dev.chainsmith.processor.internal.history.Staleness;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.Reading;
import dev.chainsmith.processor.internal.read.SeenInStubs;
import dev.chainsmith.processor.internal.write.ChainMap;
import dev.chainsmith.processor.internal.write.ChainlessSources;
import dev.chainsmith.processor.internal.write.ConfigurationClass;
import dev.chainsmith.processor.internal.write.KaptDeclarations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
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
 *
 * <p>Each round has javac enter every class again, so with no other processor to wait for they run
 * in the first.
 */
final class Compilation implements Pass {
  private record Checked(
      List<TypeElement> types,
      Reading reading,
      Optional<Target> target,
      Optional<RoutingTable> table) {}

  private final ProcessingEnvironment env;
  private final List<Finding> findings = new ArrayList<>();
  private final Host host;
  private final History history;
  private final Staleness staleness;
  private boolean started;
  private boolean finished;
  private boolean hasChains;
  private boolean hadErrors;

  Compilation(ProcessingEnvironment env, Host host) {
    this.env = env;
    this.host = host;
    history = new History(host);
    staleness = new Staleness(host, history, findings);
    host.submitClassesTo(staleness);
  }

  @Override
  public void process(RoundEnvironment round) {
    Set<TypeElement> roots = ElementFilter.typesIn(round.getRootElements());
    try {
      if (!started) {
        started = true;
        host.bringForward(RememberedTypes::mayBeIn);
      }
      if (finished) {
        staleness.refuseLate(roots);
      } else {
        history.add(roots);
        advance(round, roots);
      }
      hadErrors |= round.errorRaised();
      if (round.processingOver()) {
        if (!hasChains && !hadErrors && isSound()) {
          RoutesStep.withoutChains(host);
          staleness.warnIfKaptShowedNothing();
        }
        host.finish();
      }
    } catch (IOException e) {
      finished = true;
      host.fail(unreadable(e), null);
    }
  }

  static Finding unreadable(IOException e) {
    return Key.INCOMPLETE_BUILD
        .at(Site.NOWHERE, "A file could not be read or written: " + e)
        .fix(
            "give the compiler output folders that it can write to, list the processor once, and run a clean build.");
  }

  private void advance(RoundEnvironment round, Set<TypeElement> roots) throws IOException {
    if (!history.hasWork()) {
      return;
    }
    if (roots.isEmpty()) {
      finished = true;
      history.save(round.errorRaised() ? null : publish(readAndCheck()));
    } else if (!host.hasNoOtherProcessor() || !finishAtOnce()) {
      host.askForAnotherRound(roots, ChainlessSources::empty);
    }
  }

  /**
   * Leaves errors to the next round. javac shows the first one code that it has already refused,
   * and starts no other, so its own message is not buried under ours about the same fault.
   */
  private boolean finishAtOnce() throws IOException {
    Checked checked = readAndCheck();
    if (!isSound()) {
      findings.clear();
      return false;
    }
    finished = true;
    history.save(publish(checked));
    return true;
  }

  /** Writes and prints nothing. */
  private Checked readAndCheck() throws IOException {
    List<TypeElement> types = staleness.currentTypes();
    Reading reading = new Reading(env, host.inventory(), types, findings);
    staleness.checkAllWereRead(reading.typesRead());
    Optional<Target> target = Optional.empty();
    if (findings.stream().noneMatch(finding -> finding.key() == Key.INCOMPLETE_BUILD)) {
      target = reading.target(host.output().belongsToTestsOfAnApplication(), staleness::isTaken);
      staleness.checkSuccession(target);
    }
    hasChains = target.isPresent();
    Optional<RoutingTable> table =
        target
            .flatMap(each -> read(reading, each))
            .flatMap(declared -> Checker.check(declared, findings));
    staleness.checkChangesAreNoticed(reading.annotations());
    return new Checked(types, reading, target, table);
  }

  /** Writes the files and prints the findings. Gives the name of the generated class, if any. */
  private @Nullable String publish(Checked checked) throws IOException {
    Reading reading = checked.reading;
    Optional<Target> target = checked.target;
    Optional<RoutingTable> table = checked.table;
    if (table.isPresent() && isSound()) {
      write(
          table.get(),
          target.orElseThrow(),
          checked.types,
          seenByKapt(reading, table.get(), checked.types));
    }
    Optional<Target> written = target.filter(each -> table.isPresent() && isSound());
    Optional<JavaType> generated = written.map(Target::type);
    if (host.isIde()) {
      generated = isSound() ? generated : writeFailure(target);
      retireAllBut(generated);
    }
    host.dependOn(reading, written.orElse(null));
    host.report(findings, reading, history::isBeingCompiled);
    return generated.map(JavaType::qualifiedName).orElse(null);
  }

  private Optional<Declarations> read(Reading reading, Target target) {
    OwnClasses own = new OwnClasses(host, history);
    Optional<Declarations> declarations = reading.declarations(target, own);
    if (declarations.isPresent()) {
      Set<String> searched = new HashSet<>(own.listed());
      reading.inputs().forEach(type -> searched.add(type.getQualifiedName().toString()));
      staleness.noteProofs(declarations.get().claims(), searched);
    }
    return declarations;
  }

  /** Null unless the types are kapt's stubs. */
  private @Nullable Seen seenByKapt(Reading reading, RoutingTable table, List<TypeElement> types) {
    if (!host.isKapt()) {
      return null;
    }
    Seen seen = SeenInStubs.of(reading, table.declarations(), types, history.shownTypes());
    seen.add(Seen.Fact.TABLE, KaptDeclarations.digest(table, reading.handlers().mounts()));
    return seen;
  }

  private void write(
      RoutingTable table, Target target, List<TypeElement> origins, @Nullable Seen seenByKapt)
      throws IOException {
    JavaType type = target.type();
    RoutesStep routes = new RoutesStep(host, table, origins);
    findings.addAll(routes.writeAndCheck(type));
    if (!isSound()) {
      return;
    }
    String source = ConfigurationClass.source(table, target, seenByKapt);
    if (staleness.isFixedInput(type.qualifiedName())) {
      staleness.checkInputIsCurrent(type.qualifiedName(), source);
    } else {
      host.addSource(type, source, origins);
    }
    if (isSound()) {
      host.addResource(
          StandardLocation.SOURCE_OUTPUT,
          type.packageName(),
          type.simpleName() + ".md",
          ChainMap.markdown(table, target) + (seenByKapt == null ? "" : KaptDeclarations.MAP_NOTE),
          origins);
      routes.addToClasses();
    }
  }

  /** An IDE would run the last chains that were right, so they give way to a class that fails. */
  private Optional<JavaType> writeFailure(Optional<Target> target) throws IOException {
    Optional<JavaType> type =
        target
            .map(Target::type)
            .filter(each -> !staleness.isTaken(each.qualifiedName()))
            .or(() -> history.replaceable().stream().findFirst());
    if (type.isPresent()) {
      host.addSource(
          type.get(),
          ChainlessSources.failed(type.get(), host.inventory().hasSpring(), findings),
          List.of());
    }
    return type;
  }

  private void retireAllBut(Optional<JavaType> generated) throws IOException {
    for (JavaType old : history.replaceable()) {
      if (!generated.equals(Optional.of(old))) {
        host.retire(old, ChainlessSources.empty(old.packageName()));
      }
    }
  }

  private boolean isSound() {
    return findings.stream().noneMatch(finding -> finding.key().isError);
  }
}
