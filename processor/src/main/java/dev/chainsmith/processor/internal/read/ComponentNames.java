package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.SourceVersion;

/**
 * ComponentNames each filter and matcher by its class or method, qualified just enough to be
 * unique.
 */
final class ComponentNames {
  /** What the generated class uses for itself or inherits. */
  private static final Set<String> RESERVED =
      Set.of(
          "build",
          "cleanUp",
          "clone",
          "decorator",
          "equals",
          "finalize",
          "firewall",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "proxy",
          "requestRejectedHandler",
          "toString",
          "validator",
          "wait",
          "yield");

  /** Its words are those of its qualified name. The last ones make its name. */
  private static final class Candidate {
    final String key;
    final Origin origin;
    final String role;
    final List<String> words = new ArrayList<>();
    int used = 1;

    Candidate(String key, Origin origin, String role) {
      this.key = key;
      this.origin = origin;
      this.role = role;
      Origin.Method method = origin.method();
      String qualified =
          method == null
              ? origin.type().qualifiedName()
              : method.owner().qualifiedName() + "." + method.name();
      Collections.addAll(words, qualified.split("\\.", -1));
    }

    String name() {
      List<String> last = lastWords(used);
      StringBuilder name = new StringBuilder(decapitalize(last.get(0)));
      for (String word : last.subList(1, used)) {
        name.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
      String plain = name.toString();
      return SourceVersion.isKeyword(plain) || RESERVED.contains(plain) ? plain + role : plain;
    }

    String label() {
      Origin.Method method = origin.method();
      int nested =
          method == null
              ? origin.type().simpleNames().size()
              : method.owner().simpleNames().size() + 1;
      return String.join(".", lastWords(Math.max(used, nested))) + (method == null ? "" : "()");
    }

    private List<String> lastWords(int count) {
      return words.subList(words.size() - count, words.size());
    }
  }

  private final Map<String, Candidate> candidates = new TreeMap<>();

  boolean has(String key) {
    return candidates.containsKey(key);
  }

  /** The role is the word to append to a name that Java or the generated class has taken. */
  void add(String key, Origin origin, String role) {
    candidates.put(key, new Candidate(key, origin, role));
  }

  /** The components by key. */
  Map<String, Component> assign() {
    for (boolean lengthened = true; lengthened; ) {
      lengthened = false;
      for (List<Candidate> sharing : byName().values()) {
        // Overloads have the same words, so only a number can tell them apart.
        if (sharing.size() > 1
            && sharing.stream().anyMatch(each -> !each.words.equals(sharing.get(0).words))) {
          for (Candidate candidate : sharing) {
            lengthened |= candidate.used < candidate.words.size();
            candidate.used = Math.min(candidate.used + 1, candidate.words.size());
          }
        }
      }
    }
    Map<String, List<Candidate>> byName = byName();
    Set<String> taken = new HashSet<>(byName.keySet());
    Map<String, Component> components = new HashMap<>();
    byName.forEach(
        (name, sharing) -> {
          for (int i = 0; i < sharing.size(); i++) {
            String unique = name;
            for (int n = 2; i > 0 && !taken.add(unique); n++) {
              unique = name + n;
            }
            Candidate candidate = sharing.get(i);
            components.put(
                candidate.key, new Component(unique, candidate.label(), candidate.origin));
          }
        });
    return components;
  }

  private Map<String, List<Candidate>> byName() {
    Map<String, List<Candidate>> byName = new TreeMap<>();
    for (Candidate candidate : candidates.values()) {
      byName.computeIfAbsent(candidate.name(), name -> new ArrayList<>(1)).add(candidate);
    }
    return byName;
  }

  /** "URLFilter" gives "urlFilter". */
  private static String decapitalize(String word) {
    char[] chars = word.toCharArray();
    for (int i = 0; i < chars.length && Character.isUpperCase(chars[i]); i++) {
      if (i == 0 || i + 1 == chars.length || !Character.isLowerCase(chars[i + 1])) {
        chars[i] = Character.toLowerCase(chars[i]);
      }
    }
    return new String(chars);
  }
}
