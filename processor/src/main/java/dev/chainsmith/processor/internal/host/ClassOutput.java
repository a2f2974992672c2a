package dev.chainsmith.processor.internal.host;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import javax.annotation.processing.Filer;
import javax.lang.model.SourceVersion;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The folder that the compiler writes classes to, and the build index in it. */
public final class ClassOutput {
  private static final String INDEX = "META-INF/chainsmith/index";
  private static final String CLASS = ".class";

  private final @Nullable FileObject index;

  /** Null if the output is not on a disk, and so holds nothing from earlier compilations. */
  private final @Nullable Path root;

  /** Null outside a named module. */
  final @Nullable String moduleName;

  private final String modulePrefix;

  ClassOutput(Filer filer, @Nullable String moduleName) {
    this.moduleName = moduleName;
    FileObject plain = reserveIndex(filer, "");
    // With --module-source-path each module has an output of its own, and must be named.
    modulePrefix = plain == null && moduleName != null ? moduleName + "/" : "";
    index = modulePrefix.isEmpty() ? plain : reserveIndex(filer, modulePrefix);
    root =
        index == null
            ? null
            : DiskFiles.pathOf(index)
                .map(file -> file.resolve("../../..").normalize())
                .orElse(null);
  }

  /** Nothing is written until it is opened. ecj would not let it be created after a read. */
  private static @Nullable FileObject reserveIndex(Filer filer, String module) {
    try {
      FileObject file = filer.createResource(StandardLocation.CLASS_OUTPUT, module, INDEX);
      // Without -d, javac offers a file called "index" in the working directory, and ecj throws.
      return DiskFiles.pathOf(file).map(path -> path.endsWith(INDEX)).orElse(true) ? file : null;
    } catch (IOException | IllegalArgumentException reportedIfNeeded) {
      return null;
    }
  }

  public boolean hasPlaceForIndex() {
    return index != null;
  }

  String inModule(String name) {
    return modulePrefix + name;
  }

  public Path indexFile() {
    return root == null ? Path.of(INDEX) : root.resolve(INDEX);
  }

  /** Null if the output is not on a disk. */
  public @Nullable Path root() {
    return root;
  }

  /** The text of the index that an earlier compilation left. */
  public Optional<String> readIndex() throws IOException {
    if (root == null || !Files.exists(indexFile())) {
      return Optional.empty();
    }
    try {
      return Optional.of(Files.readString(indexFile()));
    } catch (CharacterCodingException e) {
      throw new IOException("it is not UTF-8 text", e);
    }
  }

  public void writeIndex(String text) throws IOException {
    if (index != null) {
      try (OutputStream out = index.openOutputStream()) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  public void deleteIndex() throws IOException {
    if (index != null) {
      DiskFiles.delete(index);
    }
  }

  /** Removes a resource that an earlier compilation left. */
  public void delete(String resource) throws IOException {
    if (root != null && Files.exists(root.resolve(resource))) {
      Files.delete(root.resolve(resource));
    }
  }

  public boolean hasClass(String topLevelName) {
    return root != null && Files.exists(root.resolve(topLevelName.replace('.', '/') + CLASS));
  }

  /** The path of a top-level type's source below its root, if its class file tells. */
  Optional<String> sourceFileOf(String topLevelName) {
    if (root == null) {
      return Optional.empty();
    }
    String path = topLevelName.replace('.', '/');
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    try {
      ClassFile file = ClassFile.of(Files.readAllBytes(root.resolve(path + CLASS)));
      return file.sourceFile().map(name -> file.isKotlin() ? name : folder + name);
    } catch (IOException notOneOfOurs) {
      return Optional.empty();
    }
  }

  /** The top-level types whose class files, or those of nested types, carry the annotations. */
  public Set<String> annotatedClasses() throws IOException {
    return classesWhere(ClassFileText::carriesAnnotations);
  }

  /** All top-level types, or those with some annotation that is kept for run time. */
  public Set<String> classes(boolean all) throws IOException {
    return classesWhere(content -> all || content.hasName("RuntimeVisibleAnnotations"));
  }

  private Set<String> classesWhere(Predicate<ClassFileText> wanted) throws IOException {
    Set<String> names = new TreeSet<>();
    if (root != null) {
      collect(root, "", wanted, names);
    }
    return names;
  }

  private void collect(
      Path folder, String packagePath, Predicate<ClassFileText> wanted, Set<String> names)
      throws IOException {
    String[] entries = folder.toFile().list();
    for (String entry : entries == null ? new String[0] : entries) {
      if (entry.endsWith(CLASS)) {
        String name = packagePath + entry.substring(0, entry.length() - CLASS.length());
        ClassFileText content = new ClassFileText(Files.readAllBytes(folder.resolve(entry)));
        // A class that is not where its name says belongs to another output inside this one.
        if (wanted.test(content) && content.hasName(name)) {
          names.add(topLevelOf(name.replace('/', '.')));
        }
      } else if (SourceVersion.isIdentifier(entry)
          && Files.isDirectory(folder.resolve(entry), LinkOption.NOFOLLOW_LINKS)) {
        collect(folder.resolve(entry), packagePath + entry + "/", wanted, names);
      }
    }
  }

  private String topLevelOf(String binaryName) {
    for (int i = binaryName.indexOf('$'); i >= 0; i = binaryName.indexOf('$', i + 1)) {
      if (hasClass(binaryName.substring(0, i))) {
        return binaryName.substring(0, i);
      }
    }
    return binaryName;
  }

  /** Whether this is where Maven or Gradle puts tests, beside an output that has chains. */
  public boolean belongsToTestsOfAnApplication() {
    return root != null
        && String.valueOf(root.getFileName()).toLowerCase(Locale.ROOT).contains("test")
        && (Files.exists(root.resolveSibling("classes").resolve(INDEX))
            || Files.exists(root.resolveSibling("main").resolve(INDEX)));
  }
}
