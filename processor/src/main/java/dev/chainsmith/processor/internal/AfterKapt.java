package dev.chainsmith.processor.internal;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.annotations.internal.kotlin.HiddenDeclarations;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.annotations.internal.kotlin.Seen.Fact;
import dev.chainsmith.processor.internal.check.Checker;
import dev.chainsmith.processor.internal.history.History;
import dev.chainsmith.processor.internal.history.KotlinClasses;
import dev.chainsmith.processor.internal.history.LateTypes;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Reading;
import dev.chainsmith.processor.internal.read.SeenInStubs;
import dev.chainsmith.processor.internal.write.ChainMap;
import dev.chainsmith.processor.internal.write.ChainlessSources;
import dev.chainsmith.processor.internal.write.KaptDeclarations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * javac's pass over a module whose class was generated under kapt. Kotlin's class files are there
 * by now, with all that the stubs left out, so it reads and proves everything again from those.
 */
final class AfterKapt implements Pass {
  private static final String CLEAN = "run a clean build, with one release of the processor.";

  private final ProcessingEnvironment env;
  private final Host host;
  private final History history;
  private final JavaType generated;
  private final Seen seen;
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable KotlinClasses classes;
  private boolean finished;

  AfterKapt(ProcessingEnvironment env, Host host, TypeElement generated) {
    this.env = env;
    this.host = host;
    this.generated = ElementQueries.javaType(generated);
    history = new History(host);
    seen = SeenInStubs.on(generated);
    host.submitClassesTo(new LateTypes(seen));
  }

  @Override
  public void process(RoundEnvironment round) {
    try {
      if (!finished && !round.errorRaised()) {
        advance(ElementFilter.typesIn(round.getRootElements()));
      }
      if (round.processingOver()) {
        host.finish();
      }
    } catch (IOException e) {
      finished = true;
      host.fail(Compilation.unreadable(e), null);
    }
  }

  private void advance(Set<TypeElement> roots) throws IOException {
    history.add(roots);
    if (classes == null) {
      Map<String, ClassFile> files = host.kotlinClasses(seen.get(Fact.ANCHOR));
      if (refuseHidden(files)) {
        finished = true;
        return;
      }
      classes = new KotlinClasses(host, history, files);
    }
    if (roots.isEmpty()) {
      finished = true;
      prove(classes);
    } else {
      host.askForAnotherRound(roots, ChainlessSources::empty);
    }
  }

  private boolean refuseHidden(Map<String, ClassFile> files) {
    if (!files.keySet().containsAll(seen.get(Fact.ANCHOR))) {
      refuse(
          "Kotlin's class files cannot be found, so what kapt hid cannot be looked for.",
          "compile Kotlin before Java, and put its output folder on javac's class path.");
    }
    HiddenDeclarations.among(files.values(), seen)
        .forEach(sentence -> refuse(sentence, HiddenDeclarations.fix()));
    findings.forEach(finding -> host.fail(finding, null));
    return !findings.isEmpty();
  }

  private void prove(KotlinClasses classes) throws IOException {
    List<TypeElement> types = new ArrayList<>();
    for (String name : seen.get(Fact.TYPE)) {
      TypeElement type = host.inventory().find(name);
      if (type == null) {
        refuse(name + " was shown by kapt, but javac cannot find it.", CLEAN);
      } else {
        types.add(type);
      }
    }
    Reading reading = new Reading(env, host.inventory(), types, findings);
    Optional<Target> target =
        isSound()
            ? reading.target(host.output().belongsToTestsOfAnApplication(), name -> false)
            : Optional.empty();
    Optional<RoutingTable> table =
        target
            .flatMap(each -> reading.declarations(each, classes))
            .flatMap(declared -> Checker.check(declared, findings));
    if (table.isPresent() && isSound()) {
      String digest = KaptDeclarations.digest(table.get(), reading.handlers().mounts());
      if (seen.get(Fact.TABLE).contains(digest)) {
        write(table.get(), target.orElseThrow(), proved(digest, reading, classes));
      } else {
        refuse(
            generated.qualifiedName()
                + " was made from kapt's stubs, and the compiled classes declare other chains.",
            CLEAN);
      }
    }
    // kapt's pass has given the warnings.
    findings.removeIf(finding -> !finding.key().isError);
    host.report(findings, reading, history::isBeingCompiled);
  }

  private static Seen proved(String digest, Reading reading, KotlinClasses classes) {
    Seen proved = new Seen();
    proved.add(Fact.TABLE, digest);
    proved.addAll(Fact.HANDLER, reading.handlers().keys(classes::binaryName));
    for (ClassFile file : classes.files()) {
      if (file.mayHaveMappings()) {
        proved.add(Fact.CHECKSUM, file.checksum() + " " + file.name);
      }
    }
    return proved;
  }

  private void write(RoutingTable table, Target target, Seen proved) throws IOException {
    RoutesStep routes = new RoutesStep(host, table, List.of());
    findings.addAll(routes.writeAndCheck(generated));
    if (!isSound()) {
      return;
    }
    String map = ChainMap.markdown(table, target);
    String name = generated.simpleName();
    host.addResource(
        StandardLocation.SOURCE_OUTPUT, generated.packageName(), name + ".md", map, List.of());
    host.replaceBeside(generated, Map.of(name + ".md", map, name + ".routes", routes.text));
    routes.addToClasses();
    host.addResource(
        StandardLocation.CLASS_OUTPUT,
        "",
        Seen.resourceOf(generated.qualifiedName()),
        String.join("\n", proved.lines()) + "\n",
        List.of());
  }

  private void refuse(String cause, String fix) {
    findings.add(Key.INCOMPLETE_BUILD.at(Site.NOWHERE, cause).fix(fix));
  }

  private boolean isSound() {
    return findings.stream().noneMatch(finding -> finding.key().isError);
  }
}
