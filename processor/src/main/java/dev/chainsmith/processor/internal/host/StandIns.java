package dev.chainsmith.processor.internal.host;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.SourceVersion;
import javax.tools.FileObject;

/**
 * Copies of the classes that javac cannot look up or read whole, under names that it can. They are
 * top-level classes below one package, and last only until processing is over. Their names are the
 * same in every build, since routes files may hold them.
 */
public final class StandIns {
  private static final String PACKAGE = "chainsmith_hidden";
  private static final Set<String> NESTING = Set.of("InnerClasses", "EnclosingMethod");
  private static final Pattern IN_DESCRIPTOR = Pattern.compile("L([^;<]+)(?=[;<])");

  private final Filer filer;
  private final ClassOutput output;
  private final Map<String, String> byRealName = new TreeMap<>();
  private final Map<String, String> realNames = new HashMap<>();

  StandIns(Filer filer, ClassOutput output) {
    this.filer = filer;
    this.output = output;
  }

  /** They can be looked up from the next round on. */
  public void write(Collection<ClassFile> classes) throws IOException {
    for (ClassFile type : classes) {
      String name = legalNameFor(type.name);
      while (realNames.containsKey(name)) {
        name += "_";
      }
      byRealName.put(type.name, name);
      realNames.put(name, type.name);
    }
    for (ClassFile type : classes) {
      FileObject file = filer.createClassFile(output.inModule(nameFor(type.name)));
      try (OutputStream out = file.openOutputStream()) {
        out.write(type.copy(this::renamed));
      }
    }
  }

  /** The names of the stand-ins. */
  public Collection<String> names() {
    return Collections.unmodifiableCollection(byRealName.values());
  }

  /** The binary name under which a class is read. */
  public String nameFor(String realName) {
    return byRealName.getOrDefault(realName, realName);
  }

  /** The binary name of what a class stands for. */
  public String realName(String name) {
    return realNames.getOrDefault(name, name);
  }

  /** A message with the real names in it. */
  String translate(String message) {
    return Pattern.compile(PACKAGE + "(\\.\\p{javaJavaIdentifierPart}+)+")
        .matcher(message)
        .replaceAll(name -> Matcher.quoteReplacement(withRealStart(name.group())));
  }

  /** The name of a method may follow that of its class. */
  private String withRealStart(String name) {
    for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
      String real = realNames.get(name.substring(0, end));
      if (real != null) {
        return real + name.substring(end);
      }
    }
    return name;
  }

  void delete() throws IOException {
    Path root = output.root();
    if (root != null && !byRealName.isEmpty() && Files.exists(root.resolve(PACKAGE))) {
      try (Stream<Path> files = Files.walk(root.resolve(PACKAGE))) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static String legalNameFor(String realName) {
    StringBuilder name = new StringBuilder(PACKAGE);
    for (String part : realName.split("\\.", -1)) {
      String spelt =
          part.replaceAll("[\\P{javaJavaIdentifierPart}\\p{javaIdentifierIgnorable}]", "_");
      name.append(SourceVersion.isName(spelt) ? "." : "._").append(spelt);
    }
    return name.toString();
  }

  private String renamed(String text) {
    if (NESTING.contains(text)) {
      return "Ignored";
    }
    String whole = internalNameFor(text);
    return whole.equals(text)
        ? IN_DESCRIPTOR
            .matcher(text)
            .replaceAll(type -> Matcher.quoteReplacement("L" + internalNameFor(type.group(1))))
        : whole;
  }

  private String internalNameFor(String internalName) {
    String standIn =
        internalName.contains(".") ? null : byRealName.get(internalName.replace('/', '.'));
    return standIn == null ? internalName : standIn.replace('.', '/');
  }
}
