package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Lets a test outside this package ask what Kotlin's check takes handlers to need. */
public final class ReadingWithoutSpring {
  public static final String GUARD = "a guard";

  private ReadingWithoutSpring() {}

  /** The labels of each handler's needs, by the name that the build gives it. */
  public static Map<String, Set<String>> of(List<Class<?>> classes) {
    Seen seen = new Seen();
    seen.add(Seen.Fact.GUARD, GUARD);
    Needs needs = new Needs(seen);
    return new Handlers(classes, List.of())
        .all.stream()
            .collect(
                Collectors.toMap(
                    handler ->
                        String.join(
                            " ", handler.steps().stream().map(ReadingWithoutSpring::idOf).toList()),
                    handler ->
                        needs.of(handler).stream()
                            .map(Needs.Need::label)
                            .collect(Collectors.toSet())));
  }

  private static String idOf(Handler.Step step) {
    return step.implementation() == null
        ? step.type().getName() + "#"
        : NeedsTable.idOf(new RestCall.Step(step.type(), step.implementation()));
  }
}
