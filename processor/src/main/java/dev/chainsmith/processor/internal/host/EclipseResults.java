package dev.chainsmith.processor.internal.host;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What one compilation in Eclipse adds to the compiler's results, before the builder takes them.
 *
 * <p>Eclipse's messager only logs an error that is in no file being compiled, and loses warnings
 * when the compiler starts over. And a problem stays until its file is compiled again, even if it
 * was mended in another. So problems are added here, and their files made to depend on all the
 * inputs.
 */
final class EclipseResults {
  private final EcjAudit audit;
  private final Map<String, List<EclipseObject>> problemsByFile = new HashMap<>();
  private final List<String> unplacedErrors = new ArrayList<>();
  private final Set<String> inputs = new TreeSet<>();
  private @Nullable String generated;

  EclipseResults(EcjAudit audit) {
    this.audit = audit;
  }

  void add(EclipseObject problem) {
    EclipseObject file = problem.call("getOriginatingFileName");
    if (!file.isNull()) {
      problemsByFile.computeIfAbsent(file.text(), key -> new ArrayList<>()).add(problem);
    } else if (problem.call("isError").as(Boolean.class)) {
      unplacedErrors.add(problem.call("getMessage").text());
    }
  }

  /** Notes the top-level types that the outcome depends on. */
  void dependOn(Collection<String> types) {
    inputs.addAll(types);
  }

  /** Notes the generated class, which shows the errors that have no other place. */
  void generated(String name) {
    generated = name;
    inputs.add(name);
  }

  void amend(EclipseObject result) {
    audit.examine(result);
    List<EclipseObject> problems = problemsByFile.remove(result.get("fileName").text());
    if (problems != null) {
      problems.forEach(problem -> result.call("record", problem.as(Object.class), null));
    }
    boolean isHome = generated == null ? !unplacedErrors.isEmpty() : declares(result, generated);
    if (isHome) {
      unplacedErrors.forEach(message -> EcjAudit.refuse(message, result));
      unplacedErrors.clear();
    }
    if (isHome || problems != null) {
      addReferences(result);
    }
  }

  private static boolean declares(EclipseObject result, String type) {
    return result.call("getClassFiles").items().stream()
        .map(EcjAudit::nameOf)
        .anyMatch(type::equals);
  }

  /** The builder matches a changed type by its package, and by its first and last names. */
  private void addReferences(EclipseObject result) {
    Set<List<String>> packages = new HashSet<>();
    result.get("qualifiedReferences").items().forEach(name -> packages.add(texts(name)));
    Set<String> simpleNames = new HashSet<>(texts(result.get("simpleNameReferences")));
    Set<String> roots = new HashSet<>(texts(result.get("rootReferences")));
    for (String type : inputs) {
      List<String> name = List.of(type.split("\\.", -1));
      roots.add(name.get(0));
      simpleNames.addAll(name);
      if (name.size() > 2) {
        packages.add(name.subList(0, name.size() - 1));
      }
    }
    result.set(
        "qualifiedReferences",
        packages.stream().map(EclipseResults::characters).toArray(char[][][]::new));
    result.set("simpleNameReferences", characters(simpleNames));
    result.set("rootReferences", characters(roots));
  }

  private static List<String> texts(EclipseObject names) {
    return names.items().stream().map(EclipseObject::text).toList();
  }

  private static char[][] characters(Collection<String> names) {
    return names.stream().map(String::toCharArray).toArray(char[][]::new);
  }
}
