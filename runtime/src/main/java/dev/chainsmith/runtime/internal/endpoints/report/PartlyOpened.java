package dev.chainsmith.runtime.internal.endpoints.report;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.PatternOverlap;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Lists what the {@code unguarded} entries open of handlers that serve many things. */
public final class PartlyOpened {
  private PartlyOpened() {}

  public static void log(Excuses excuses, List<LiveEndpoint> endpoints) {
    Set<String> lines = new TreeSet<>();
    for (PatternEntry entry : excuses.entries()) {
      List<String> methods = entry.methods().isEmpty() ? List.of("GET", "HEAD") : entry.methods();
      for (LiveEndpoint endpoint : endpoints) {
        if (endpoint instanceof LiveEndpoint.OfHandler handler
            && !PatternOverlap.shared(entry.pattern().segments, handler.pattern().segments)
                .isEmpty()
            && (handler.methods().isEmpty() || handler.methods().contains(methods.get(0)))
            && Excuses.opensPartOf(entry, handler.target(), methods.get(0))
            && !Excuses.holdsWhole(entry, handler.target())) {
          lines.add(
              String.join(" and ", methods)
                  + " on "
                  + entry.pattern()
                  + ", within "
                  + handler.pattern());
        }
      }
    }
    if (!lines.isEmpty()) {
      Log.LOGGER.log(
          Level.INFO,
          lines.stream()
              .map(Text::escape)
              .collect(
                  Collectors.joining(
                      "\n  ",
                      "@ChainConfig(unguarded) opens these parts of wider mappings:\n  ",
                      "")));
    }
  }
}
