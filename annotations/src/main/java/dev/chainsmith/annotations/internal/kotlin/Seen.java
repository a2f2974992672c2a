package dev.chainsmith.annotations.internal.kotlin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one pass of a Kotlin build has seen, as lines of a word and a value. kapt's pass leaves them
 * in an annotation on the generated class, and javac's in a resource. Later releases must read
 * both.
 */
public final class Seen {
  /** The words. */
  public enum Fact {
    /** A digest of the routing table and of the settings that the endpoint proofs use. */
    TABLE,
    /** A Kotlin class, by which the folder of the others is found. */
    ANCHOR,
    /** A package of the application. */
    PACKAGE,
    /** A top-level type of the application that has declarations on or in it. */
    TYPE,
    /** The {@link #key} of a class or method that has declarations, once for each overload. */
    DECLARED,
    /**
     * The same for what the proofs have read: a handler, a locator, a REST application, or an
     * annotation that stands for a claim.
     */
    HANDLER,
    /** A member's name, and after spaces the qualified names of its types. */
    MEMBER,
    /** The name of a member that is a guard. */
    GUARD,
    /** An entry of {@code unguarded}. */
    UNGUARDED,
    /** A prefix from {@code mountedAt}. */
    MOUNT,
    /** The checksum of a class file, a space and its binary name. */
    CHECKSUM
  }

  private final Map<Fact, List<String>> values = new EnumMap<>(Fact.class);

  /** A line with an unknown word is from a later release, and is passed over. */
  public static Seen parse(List<String> lines) {
    Seen seen = new Seen();
    for (Fact fact : Fact.values()) {
      String start = startOf(fact);
      for (String line : lines) {
        if (line.startsWith(start)) {
          seen.add(fact, line.substring(start.length()));
        }
      }
    }
    return seen;
  }

  /** The resource in which the second pass says what it has proved. */
  public static String resourceOf(String generatedClass) {
    return "META-INF/chainsmith/kotlin/" + generatedClass;
  }

  /** Names a method, or with an empty name its class. kapt's stubs may lack parameters' types. */
  public static String key(String binaryClassName, String method) {
    return method.isEmpty() ? binaryClassName : binaryClassName + ";" + method;
  }

  /** A function's name without the hash that Kotlin appends for a value class in its signature. */
  public static String asWritten(String method) {
    return method.replaceFirst("(?<=.)-[\\w-]{7}$", "");
  }

  /** The binary name of the class in a key. */
  public static String classOf(String key) {
    return key.split(";", 2)[0];
  }

  public void add(Fact fact, String value) {
    values.computeIfAbsent(fact, unused -> new ArrayList<>()).add(value);
  }

  public void addAll(Fact fact, Collection<String> more) {
    more.forEach(value -> add(fact, value));
  }

  public List<String> get(Fact fact) {
    return values.getOrDefault(fact, List.of());
  }

  /** How often each value was noted. */
  public Map<String, Integer> counts(Fact fact) {
    Map<String, Integer> counts = new TreeMap<>();
    get(fact).forEach(value -> counts.merge(value, 1, Integer::sum));
    return counts;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    values.forEach(
        (fact, all) -> all.stream().sorted().forEach(value -> lines.add(startOf(fact) + value)));
    return lines;
  }

  private static String startOf(Fact fact) {
    return fact.name().toLowerCase(Locale.ROOT) + " ";
  }
}
