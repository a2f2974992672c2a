package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import java.io.IOException;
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
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import org.jspecify.annotations.Nullable;

/**
 * Knows which types carry annotations: those being compiled, and by the build index those that
 * earlier compilations saw. It keeps names, as elements do not outlive a round.
 */
public final class Inventory {
  final ClassOutput output;
  final HostCompiler compiler;
  final ClassAudit audit = new ClassAudit(this);

  private final ProcessingEnvironment env;

  /** Every top-level type being compiled from source, and its file if the compiler tells. */
  private final Map<String, Optional<Path>> compiled = new HashMap<>();

  private final NavigableMap<String, Optional<Path>> annotated = new TreeMap<>();
  private final Map<String, TypeElement> firstSeen = new HashMap<>();
  private final @Nullable String moduleName;
  private BuildIndex earlier = BuildIndex.EMPTY;
  private @Nullable String indexFault;
  private String somePackage = "";

  public Inventory(ProcessingEnvironment env, Set<? extends Element> firstRoots) {
    this.env = env;
    moduleName = moduleOf(firstRoots);
    output = new ClassOutput(env.getFiler(), moduleName);
    compiler = HostCompiler.of(env);
    compiler.submitClassesTo(audit);
    try {
      earlier = output.readIndex();
    } catch (IOException e) {
      indexFault = String.valueOf(e.getMessage());
    }
    annotated.putAll(earlier.types());
  }

  /** Where several modules are compiled at once, the chains belong to the annotated one. */
  private @Nullable String moduleOf(Set<? extends Element> roots) {
    ModuleElement chosen = null;
    for (Element root : roots) {
      ModuleElement module = env.getElementUtils().getModuleOf(root);
      if (module == null || module.isUnnamed()) {
        return null;
      }
      if (root instanceof TypeElement type && !AnnotationKind.annotatedWithin(type).isEmpty()) {
        return module.getQualifiedName().toString();
      }
      chosen = chosen == null ? module : chosen;
    }
    return chosen == null ? null : chosen.getQualifiedName().toString();
  }

  public void add(Set<TypeElement> roots) {
    for (TypeElement root : roots) {
      TypeElement type = Elementary.topLevel(root);
      String name = type.getQualifiedName().toString();
      if (somePackage.isEmpty() && isInOwnModule(type)) {
        somePackage = Elementary.packageOf(type);
      }
      Optional<Path> source = compiler.sourceOf(type);
      // Gradle presents the annotated types that have not changed as class files.
      if (!compiler.isFromClassFile(type)) {
        compiled.put(name, source);
      }
      if (AnnotationKind.annotatedWithin(type).isEmpty()) {
        annotated.remove(name);
      } else {
        firstSeen.put(name, type);
        annotated.put(name, source.or(() -> earlier.types().getOrDefault(name, Optional.empty())));
      }
    }
  }

  private boolean isInOwnModule(TypeElement type) {
    ModuleElement module = moduleName == null ? null : env.getElementUtils().getModuleOf(type);
    return module == null || module.getQualifiedName().toString().equals(moduleName);
  }

  public void refuseLate(Set<TypeElement> roots) {
    for (TypeElement root : roots) {
      // ecj shows a file in the round after it was looked up on the source path.
      if (!audit.accountFor(Elementary.topLevel(root).getQualifiedName().toString())) {
        continue;
      }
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

  /** The name of a type or package, as the filer wants it. */
  public String inModule(String name) {
    return output.inModule(name);
  }

  /** Writes a source file, and has it compiled. */
  public FileObject addSource(JavaType type, String source, Element... origins) throws IOException {
    return compiler.addSource(type, source, this, origins);
  }

  boolean isKnownToBeAnnotated(String name) {
    return annotated.containsKey(name);
  }

  public boolean isBeingCompiled(String name) {
    return compiled.containsKey(name);
  }

  @Nullable ModuleElement namedModule() {
    return moduleName == null ? null : env.getElementUtils().getModuleElement(moduleName);
  }

  /** The file that a top-level type is being compiled from, if the compiler tells. */
  @Nullable Path sourceOf(String name) {
    return compiled.getOrDefault(name, Optional.empty()).orElse(null);
  }

  /** The class that an earlier compilation generated, or empty. */
  String generatedEarlier() {
    return earlier.generated();
  }

  @Nullable TypeElement find(String name) {
    ModuleElement module = namedModule();
    Elements elements = env.getElementUtils();
    return module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name);
  }

  /** The annotated top-level types, by name. One that may exist but cannot be read is a finding. */
  List<TypeElement> resolve(List<Finding> findings) {
    if (!output.hasPlaceForIndex()) {
      findings.add(
          incomplete(
              "The index of the annotated types has no place, so a later build could leave some out.",
              "give the compiler an output folder with -d, and list the processor once."));
    } else if (indexFault != null) {
      findings.add(
          incomplete(
              "The index of the annotated types, "
                  + output.indexFile()
                  + ", cannot be read: "
                  + indexFault
                  + ".",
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
      TypeElement type = current ? resolveCurrent(name) : resolveEarlier(name, source, findings);
      if (type != null && !isInOwnModule(type)) {
        findings.add(
            incomplete(
                name + " is being compiled together with annotated types of another module.",
                "compile one module at a time."));
      } else if (type != null) {
        types.add(type);
      }
    }
    return types;
  }

  /** ecj looks up no type that lacks a supertype, and that one has to be reported. */
  private TypeElement resolveCurrent(String name) {
    TypeElement type = find(name);
    return type == null ? Objects.requireNonNull(firstSeen.get(name)) : type;
  }

  private @Nullable TypeElement resolveEarlier(
      String name, @Nullable Path source, List<Finding> findings) {
    boolean sourceIsGone = source != null && !Files.exists(source);
    TypeElement type = sourceIsGone ? null : find(name);
    if (type != null && !Elementary.isMissing(type.asType())) {
      if (!AnnotationKind.annotatedWithin(type).isEmpty()) {
        return type;
      }
      if (compiler.sourceOf(type).isPresent()) {
        annotated.remove(name);
      } else {
        findings.add(
            incomplete(
                name
                    + " carried Chainsmith's annotations when its source was last seen, but its class file has none.",
                "compile it too, or run a clean build."));
      }
      return null;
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

  /**
   * Writes the index, after a failure too: the next compilation must know of a new member even if
   * that never got a class file.
   *
   * @param generated the class that this compilation generated, if any
   */
  public void save(@Nullable String generated) throws IOException {
    audit.recordOutcome(generated);
    if (indexFault == null) {
      String kept =
          annotated.isEmpty() && !output.hasClass(earlier.generated()) ? "" : earlier.generated();
      output.writeIndex(new BuildIndex(generated == null ? kept : generated, annotated));
    }
  }

  static Finding incomplete(String cause, String fix) {
    return Key.INCOMPLETE_BUILD.at(Site.NOWHERE, cause).fix(fix);
  }
}
