package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.annotations.internal.kotlin.HiddenDeclarations;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Lists the class files of the module that a generated class belongs to. */
final class OwnClassFiles {
  private static final String CLASS = ".class";

  private final Map<String, ClassFile> byName = new TreeMap<>();
  private final Set<String> placesRead = new HashSet<>();
  private final Set<String> packages;
  private final ClassLoader loader;

  private OwnClassFiles(ClassLoader loader, Seen seen) {
    this.loader = loader;
    packages = Set.copyOf(seen.get(Seen.Fact.PACKAGE));
  }

  /** By binary name. It throws where the class loader's files cannot be listed. */
  static Map<String, ClassFile> beside(Class<?> generated, Seen seen) throws IOException {
    OwnClassFiles files = new OwnClassFiles(generated.getClassLoader(), seen);
    files.readAround(generated.getName());
    for (String anchor : seen.get(Seen.Fact.ANCHOR)) {
      if (!files.byName.containsKey(anchor)) {
        files.readAround(anchor);
      }
    }
    return files.byName;
  }

  private void readAround(String className) throws IOException {
    String path = className.replace('.', '/') + CLASS;
    URL url = loader.getResource(path);
    if (url == null) {
      throw new IOException("the class loader has no file " + path);
    }
    try {
      if (url.getProtocol().equals("file")) {
        readFolders(Path.of(url.toURI()).resolve("../".repeat(path.split("/", -1).length)));
      } else if (url.getProtocol().equals("war")) {
        // Tomcat's name for an entry of a WAR that it has not unpacked
        readJar(new URI("jar:" + url.getFile().replace("*/", "!/")).toURL(), path);
      } else {
        readJar(url, path);
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new IOException(url + " is no file", e);
    }
  }

  /** Gradle puts Kotlin's classes in classes/kotlin/main, and the generated one in java/main. */
  private void readFolders(Path folder) throws IOException {
    Path root = folder.normalize();
    readFolder(root);
    Path language = root.getParent();
    if (language != null && language.endsWith("classes/java")) {
      readFolder(language.resolveSibling("kotlin").resolve(root.getFileName()));
    }
  }

  private void readFolder(Path root) throws IOException {
    if (!Files.isDirectory(root) || !placesRead.add(root.toString())) {
      return;
    }
    Path real = root.toRealPath();
    try (Stream<Path> files = Files.walk(real)) {
      for (Path file : files.filter(each -> each.toString().endsWith(CLASS)).toList()) {
        String path = real.relativize(file).toString();
        add(
            nameOf(path.replace(real.getFileSystem().getSeparator(), "/")),
            Files.readAllBytes(file));
      }
    }
  }

  private void readJar(URL url, String path) throws IOException {
    if (!(url.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException(url + " is in no folder or jar");
    }
    connection.setUseCaches(false);
    String known = connection.getEntryName();
    String prefix = known.substring(0, known.length() - path.length());
    try (JarFile jar = connection.getJarFile()) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(prefix) && entry.getName().endsWith(CLASS)) {
          String name = nameOf(entry.getName().substring(prefix.length()));
          if (mayBeOwn(name)) {
            try (InputStream in = jar.getInputStream(entry)) {
              add(name, in.readAllBytes());
            }
          }
        }
      }
    }
  }

  /** Libraries may have been merged into a jar, and their declarations join no chain unasked. */
  private boolean mayBeOwn(String name) {
    return packages.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))))
        || (!name.startsWith("META-INF.") && !HiddenDeclarations.isJavaName(name));
  }

  private void add(String name, byte[] bytes) {
    try {
      ClassFile file = ClassFile.of(bytes);
      if (file.name.equals(name)) {
        byName.putIfAbsent(name, file);
      }
    } catch (IOException damaged) {
      // It will never be loaded, and nor will a file that is not where its name says.
    }
  }

  private static String nameOf(String path) {
    return path.substring(0, path.length() - CLASS.length()).replace('/', '.');
  }
}
