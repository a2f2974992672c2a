package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import java.util.ArrayList;
import java.util.List;

/**
 * Spring Data REST maps every repository as one variable, and then answers only for their names.
 */
public final class Repositories {
  private static final String VARIABLE = "/{repository}";

  private Repositories() {}

  /** The pattern once for each repository, or as it is if the mapping is another's. */
  public static List<PathPattern> spellOut(Object mapping, PathPattern pattern) {
    int at = pattern.text.indexOf(VARIABLE);
    if (at < 0
        || !mapping
            .getClass()
            .getName()
            .equals("org.springframework.data.rest.webmvc.RepositoryRestHandlerMapping")) {
      return List.of(pattern);
    }
    List<PathPattern> patterns = new ArrayList<>();
    for (Object resource : (Iterable<?>) Fields.get(mapping, "mappings")) {
      String name = Fields.call(resource, "getPath").toString();
      if (Fields.call(resource, "isExported").equals(true)) {
        // Spring Data takes the name for a regex.
        if (!name.matches("/[\\w-]+")) {
          return List.of(pattern);
        }
        patterns.add(
            PatternParser.parse(
                pattern.text.substring(0, at)
                    + name
                    + pattern.text.substring(at + VARIABLE.length())));
      }
    }
    return patterns;
  }
}
