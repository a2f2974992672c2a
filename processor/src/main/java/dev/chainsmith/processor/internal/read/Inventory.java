package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Knows which types carry annotations: those being compiled, and by the build index those that
 * earlier compilations saw. It keeps names, as elements do not outlive a round.
 */
public final class Inventory {
  final ClassOutput output;
  final HostCompiler compiler;

  private final ProcessingEnvironment env;

  /** Every top-level type being compiled, and its file if the compiler tells. */
  private final Map<String, Optional<Path>> compiled = new HashMap<>();

  private final NavigableMap<String, Optional<Path>> annotated = new TreeMap<>();
  private BuildIndex earlier = BuildIndex.EMPTY;
  private @Nullable String indexFault;
  private @Nullable String moduleName;
  private String somePackage = "";

  public Inventory(ProcessingEnvironment env) {
    this.env = env;
    output = new ClassOutput(env.getFiler());
    compiler = HostCompiler.of(env);
    compiler.refuseAnnotationsOutside(annotated::containsKey);
    try {
      earlier = output.readIndex();
    } catch (IOException e) {
      indexFault = String.valueOf(e.getMessage());
    }
    annotated.putAll(earlier.types());
  }

  public void add(Set<TypeElement> roots) {
    for (TypeElement root : roots) {
      String name = Elementary.topLevel(root).getQualifiedName().toString();
      if (compiled.isEmpty()) {
        somePackage = Elementary.packageOf(root);
        ModuleElement module = env.getElementUtils().getModuleOf(root);
        moduleName =
            module == null || module.isUnnamed() ? null : module.getQualifiedName().toString();
      }
      Optional<Path> source = compiler.sourceOf(root);
      compiled.put(name, source);
      if (AnnotationKind.annotatedWithin(Elementary.topLevel(root)).isEmpty()) {
        annotated.remove(name);
      } else {
        annotated.put(name, source.or(() -> earlier.types().getOrDefault(name, Optional.empty())));
      }
    }
  }

  public void refuseLate(Set<TypeElement> roots) {
    for (TypeElement root : roots) {
      for (Element element : AnnotationKind.annotatedWithin(root)) {
        Finding finding =
            Key.INVALID_MEMBER
                .at(
                    Site.NOWHERE,
                    Elementary.describe(element)
                        + " was generated after the chains were written, so it would be left out.")
                .fix(
                    "have its processor generate it without waiting for a quiet round, and list that processor before Chainsmith's.");
        env.getMessager().printMessage(Diagnostic.Kind.ERROR, finding.message(), element);
      }
    }
  }

  /** Whether this compilation has anything to do with Chainsmith. */
  public boolean hasWork() {
    return !annotated.isEmpty() || !earlier.isEmpty() || indexFault != null;
  }

  /** A package that this compilation may add files to. */
  public String somePackage() {
    return somePackage;
  }

  public boolean isBeingCompiled(String name) {
    return compiled.containsKey(name);
  }

  @Nullable ModuleElement namedModule() {
    return moduleName == null ? null : env.getElementUtils().getModuleElement(moduleName);
  }

  boolean wasGenerated(String name) {
    return earlier.generated().equals(name);
  }

  boolean isGeneratedSource(TypeElement type) {
    return compiler
        .sourceOf(type)
        .flatMap(Inventory::textOf)
        .orElse("")
        .startsWith("// " + Target.HEADER);
  }

  /** The annotated top-level types, by name. One that may exist but cannot be read is a finding. */
  List<TypeElement> resolve(List<Finding> findings) {
    if (indexFault != null) {
      findings.add(
          incomplete(
              "The index of the annotated types cannot be read: " + indexFault + ".",
              "run a clean build."));
    }
    Set<Path> compiledFiles = new HashSet<>();
    compiled.values().forEach(source -> source.ifPresent(compiledFiles::add));
    List<TypeElement> types = new ArrayList<>();
    for (String name : List.copyOf(annotated.keySet())) {
      Path source = Objects.requireNonNull(annotated.get(name)).orElse(null);
      boolean current = isBeingCompiled(name);
      if (!current && compiledFiles.contains(source)) {
        annotated.remove(name);
        continue;
      }
      TypeElement type =
          current
              ? env.getElementUtils().getTypeElement(name)
              : resolveEarlier(name, source, findings);
      if (type != null && !AnnotationKind.annotatedWithin(type).isEmpty()) {
        types.add(type);
      } else if (type == null && current) {
        findings.add(
            incomplete(
                name + " is being compiled, but cannot be looked up.",
                "compile one module at a time."));
      }
    }
    return types;
  }

  private @Nullable TypeElement resolveEarlier(
      String name, @Nullable Path source, List<Finding> findings) {
    boolean sourceIsGone = source != null && !Files.exists(source);
    TypeElement type = sourceIsGone ? null : env.getElementUtils().getTypeElement(name);
    if (type != null && !Elementary.isMissing(type.asType())) {
      return type;
    }
    if (output.hasClass(name)) {
      findings.add(
          sourceIsGone
              ? incomplete(
                  "The source of "
                      + name
                      + " is gone, but its class file is still in the output folder.",
                  "delete the class file, or run a clean build.")
              : incomplete(
                  name + " was compiled earlier and is not being compiled now, but cannot be read.",
                  "put the output folder on the class path, or compile all the sources."));
    } else if (source != null && !sourceIsGone) {
      findings.add(
          incomplete(
              name
                  + " carries Chainsmith's annotations, but has no class file and is not being compiled.",
              "compile it too or, if it is left out on purpose, run a clean build."));
    } else {
      annotated.remove(name);
    }
    return null;
  }

  /** Code that still refers to the class under its old name would run with the old chains. */
  void checkNoStaleClass(@Nullable Target target, List<Finding> findings) {
    String old = earlier.generated();
    String current = target == null ? "" : target.type().qualifiedName();
    if (!old.isEmpty() && !old.equals(current) && (output.hasClass(old) || isBeingCompiled(old))) {
      findings.add(
          incomplete(
              (target == null ? "No annotations are left" : "The generated class is now " + current)
                  + ", but "
                  + old
                  + " remains from an earlier build, with the old chains.",
              "run a clean build."));
    }
  }

  /** A compiler lets no processor replace one of its inputs. */
  public void checkInputIsCurrent(String name, String source, List<Finding> findings) {
    if (!compiled
        .getOrDefault(name, Optional.empty())
        .flatMap(Inventory::textOf)
        .equals(Optional.of(source))) {
      findings.add(
          incomplete(
              "An outdated "
                  + name
                  + " is among the sources being compiled, so it cannot be generated anew.",
              "delete that file, and keep the folder of generated sources out of the compiler's inputs."));
    }
  }

  /**
   * Writes the index, after a failure too: the next compilation must know of a new member even if
   * that never got a class file.
   *
   * @param generated the class that this compilation generated, if any
   */
  public void save(@Nullable String generated) throws IOException {
    if (indexFault == null) {
      String kept =
          annotated.isEmpty() && !output.hasClass(earlier.generated()) ? "" : earlier.generated();
      output.writeIndex(new BuildIndex(generated == null ? kept : generated, annotated));
    }
  }

  private static Optional<String> textOf(Path file) {
    try {
      return Optional.of(Files.readString(file, StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Finding incomplete(String cause, String fix) {
    return Key.INCOMPLETE_BUILD.at(Site.NOWHERE, cause).fix(fix);
  }
}
