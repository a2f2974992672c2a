package dev.chainsmith.annotations.internal.kotlin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the declarations that are in class files and were not in kapt's stubs. It goes by that
 * difference, and not by kapt's rules, which change.
 */
public final class HiddenDeclarations {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "dev\\.chainsmith\\.annotations\\.(ChainMember|Chain|RequireFilter|ChainConfig)(\\$List)?");

  private static final Set<String> KEYWORDS =
      Set.of(
          ("_ abstract assert boolean break byte case catch char class const continue default do double"
                  + " else enum extends false final finally float for goto if implements import"
                  + " instanceof int interface long native new null package private protected public"
                  + " return short static strictfp super switch synchronized this throw throws"
                  + " transient true try void volatile while")
              .split(" ", -1));

  private HiddenDeclarations() {}

  /** A sentence for each, which names it and its file. */
  public static List<String> among(Collection<ClassFile> classes, Seen seen) {
    Map<String, Integer> left = new HashMap<>(seen.counts(Seen.Fact.DECLARED));
    List<String> hidden = new ArrayList<>();
    for (ClassFile type : classes) {
      if (type.isSynthetic || holdsCopies(type.name)) {
        continue;
      }
      if (declares(type.annotations) && !left.containsKey(type.name)) {
        hidden.add(sentence(type, type.name));
      }
      for (ClassFile.Method method : type.methods) {
        if (!method.isBridge()
            && declares(method.annotations())
            && left.merge(Seen.key(type.name, method.name()), -1, Integer::sum) == -1) {
          hidden.add(sentence(type, type.name + "." + Seen.asWritten(method.name()) + "()"));
        }
      }
    }
    return hidden;
  }

  /** Whether Kotlin has copied an interface's functions into it, with their annotations. */
  public static boolean holdsCopies(String binaryName) {
    return binaryName.endsWith("$DefaultImpls");
  }

  /** How to mend any of them. */
  public static String fix() {
    return "declare it where Java can name it: with no Java keyword, space or hyphen in its name, its package or its signature, with no value class there, outside any function, and without @JvmSynthetic. If its source is gone, run a clean build.";
  }

  /** Whether Java source can spell a binary name. */
  public static boolean isJavaName(String binaryName) {
    for (String part : binaryName.split("\\.", -1)) {
      if (part.isEmpty()
          || KEYWORDS.contains(part.split("\\$", 2)[0])
          || !Character.isJavaIdentifierStart(part.codePointAt(0))
          || !part.codePoints().allMatch(Character::isJavaIdentifierPart)) {
        return false;
      }
    }
    return true;
  }

  private static boolean declares(List<String> annotations) {
    return annotations.stream().anyMatch(name -> DECLARATION.matcher(name).matches());
  }

  private static String sentence(ClassFile type, String label) {
    return label
        + type.sourceFile().map(file -> " in " + file).orElse("")
        + " carries Chainsmith's annotations, but kapt hid it from the processor, so the chains lack it.";
  }
}
