package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Reading;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Hands findings to the compiler, each at the nearest place that the user can edit. */
final class Reporter {
  private final HostCompiler compiler;
  private final Reading reading;
  private final Predicate<String> isBeingCompiled;
  private final StandIns standIns;
  private final Function<TypeElement, Optional<String>> sourceFiles;

  Reporter(
      HostCompiler compiler,
      Reading reading,
      Predicate<String> isBeingCompiled,
      StandIns standIns,
      Function<TypeElement, Optional<String>> sourceFiles) {
    this.standIns = standIns;
    this.sourceFiles = sourceFiles;
    this.compiler = compiler;
    this.reading = reading;
    this.isBeingCompiled = isBeingCompiled;
  }

  void report(List<Finding> findings) {
    // javac shows only the first warning at a position, so those that share one are joined.
    Map<Site, String> warnings = new LinkedHashMap<>();
    for (Finding finding : findings) {
      Site site = finding.site();
      AnnotationUse use = reading.annotationAt(site);
      if (use == null) {
        compiler.print(Diagnostic.Kind.ERROR, standIns.translate(finding.message()), null);
        continue;
      }
      boolean elsewhere = use.includedAt != null || !isInSource(use);
      String message =
          standIns.translate((elsewhere ? withPlace(finding, use.element) : finding).message());
      site = use.includedAt == null ? site : use.includedAt;
      if (finding.key().isError) {
        print(Diagnostic.Kind.ERROR, message, site);
      } else if (!isSuppressed(finding.key(), annotationAt(site).element)) {
        warnings.merge(site, message, (first, second) -> first + "\n" + second);
      }
    }
    // A class file has lost its @SuppressWarnings, so a warning about it must not fail -Werror.
    warnings.forEach(
        (site, message) ->
            print(
                isInSource(annotationAt(site)) ? Diagnostic.Kind.WARNING : Diagnostic.Kind.NOTE,
                message,
                site));
  }

  /** A compiler gives no file and line for what it read from a class file. */
  private Finding withPlace(Finding finding, Element element) {
    return finding.line(
        "Declared on "
            + ElementQueries.describe(element)
            + "."
            + sourceFiles
                .apply(ElementQueries.topLevel(element))
                .map(file -> " Its source file is " + file + ".")
                .orElse(""));
  }

  private void print(Diagnostic.Kind kind, String message, Site site) {
    AnnotationUse use = annotationAt(site);
    if (isInSource(use)) {
      compiler.print(kind, message, use, site);
    } else {
      compiler.print(kind, message, null);
    }
  }

  private AnnotationUse annotationAt(Site site) {
    return Objects.requireNonNull(reading.annotationAt(site));
  }

  private boolean isInSource(AnnotationUse use) {
    return isBeingCompiled.test(ElementQueries.topLevel(use.element).getQualifiedName().toString());
  }

  private static boolean isSuppressed(Key key, Element element) {
    for (Element each = element; each != null; each = each.getEnclosingElement()) {
      for (AnnotationMirror mirror : each.getAnnotationMirrors()) {
        if (AnnotationKind.nameOf(mirror).equals("java.lang.SuppressWarnings")
            && AnnotationUse.unpack(AnnotationUse.writtenIn(mirror).get("value"), String.class)
                .contains("chainsmith:" + key.label)) {
          return true;
        }
      }
    }
    return false;
  }
}
