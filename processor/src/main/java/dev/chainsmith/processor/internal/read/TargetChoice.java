package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Decides the generated class's name and place, and sees that it hides no other class. */
final class TargetChoice {
  private static final String DEFAULT_NAME = "FilterChainConfiguration";
  private static final Set<String> UNUSABLE_NAMES =
      Set.of("Builder", "permits", "record", "sealed", "var", "yield");
  private static final List<String> JAVA_LANG_NAMES =
      List.of(
          "Deprecated",
          "Exception",
          "IllegalStateException",
          "Override",
          "Runnable",
          "SuppressWarnings",
          "Throwable");

  private final Inventory inventory;
  private final boolean testsOfAnApplication;
  private final Predicate<String> isTaken;
  private final List<Finding> findings;

  TargetChoice(
      Inventory inventory,
      boolean testsOfAnApplication,
      Predicate<String> isTaken,
      List<Finding> findings) {
    this.testsOfAnApplication = testsOfAnApplication;
    this.isTaken = isTaken;
    this.inventory = inventory;
    this.findings = findings;
  }

  Target choose(List<TypeElement> annotated, @Nullable AnnotationUse config) {
    String packageName =
        config == null ? commonPackage(annotated) : ElementQueries.packageOf(config.element);
    List<String> written = config == null ? List.of() : config.strings("name");
    String name =
        written.isEmpty() ? (testsOfAnApplication ? "Test" : "") + DEFAULT_NAME : written.get(0);
    // The first annotation of the compilation stands in where there is no @ChainConfig.
    Site site = config == null ? Site.of(0) : config.site.at("name");
    JavaType type = new JavaType(packageName, List.of(name), 0);
    if (!SourceVersion.isIdentifier(name)
        || SourceVersion.isKeyword(name)
        || UNUSABLE_NAMES.contains(name)) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(site, Text.quote(name) + " cannot be the name of the generated class.")
              .fix("give a simple class name; the package is that of the annotated type."));
      type = new JavaType(packageName, List.of(DEFAULT_NAME), 0);
    } else {
      checkIsFree(type.qualifiedName(), site);
    }
    if (!exists("dev.chainsmith.runtime.FilterChainProxy")) {
      findings.add(
          Key.INCOMPLETE_BUILD
              .at(site, "The generated class needs Chainsmith's runtime, which cannot be found.")
              .fix(
                  "add the dependency dev.chainsmith:chainsmith-runtime, and in a named module, requires dev.chainsmith.runtime."));
    }
    Target.Spring spring =
        testsOfAnApplication ? Target.Spring.BY_IMPORT : Target.Spring.BY_IMPORT_OR_SCAN;
    return new Target(
        type,
        inventory.hasSpring() ? spring : Target.Spring.ABSENT,
        inventory.namedModule() != null,
        JAVA_LANG_NAMES.stream()
            .filter(each -> exists(new JavaType(packageName, List.of(each), 0).qualifiedName()))
            .collect(Collectors.toUnmodifiableSet()),
        List.of());
  }

  private String commonPackage(List<TypeElement> annotated) {
    Set<String> packages = new TreeSet<>();
    annotated.forEach(type -> packages.add(ElementQueries.packageOf(type)));
    String common = packages.iterator().next() + ".";
    for (String each : packages) {
      while (!(each + ".").startsWith(common)) {
        common = common.substring(0, common.lastIndexOf('.', common.length() - 2) + 1);
      }
    }
    if (common.isEmpty() && !packages.contains("")) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  Site.of(0),
                  "The annotated types have no package in common ("
                      + Prose.list(packages, each -> each)
                      + "), so the generated class has no place.")
              .fix("put @ChainConfig on a type in the package where it belongs."));
    }
    return common.isEmpty() ? "" : common.substring(0, common.length() - 1);
  }

  private void checkIsFree(String name, Site site) {
    if (isTaken.test(name)) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  site,
                  "The generated class would be "
                      + name
                      + ", and would hide the class that already has that name.")
              .fix("give it another, as in @ChainConfig(name = \"TestChains\")."));
    }
  }

  private boolean exists(String name) {
    return inventory.find(name) != null;
  }
}
