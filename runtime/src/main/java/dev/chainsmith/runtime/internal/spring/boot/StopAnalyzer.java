package dev.chainsmith.runtime.internal.spring.boot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;

/** Has Boot show a stop of ours as a description and an action, in place of a stack trace. */
public final class StopAnalyzer implements FailureAnalyzer {
  private static final Pattern FIX = Pattern.compile("\\s+Fix: (.)(.*)");

  @Override
  public @Nullable FailureAnalysis analyze(Throwable failure) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Throwable innermost = null;
    for (Throwable next = failure; next != null && seen.add(next); next = next.getCause()) {
      if (isOurs(next) && FIX.matcher(String.valueOf(next.getMessage())).find()) {
        innermost = next;
      }
    }
    return innermost == null ? null : split(innermost);
  }

  private static boolean isOurs(Throwable thrown) {
    StackTraceElement[] frames = thrown.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().startsWith("dev.chainsmith.runtime.");
  }

  /** Several faults are tied to their actions by numbers. */
  private static FailureAnalysis split(Throwable stop) {
    String message = String.valueOf(stop.getMessage());
    boolean several = FIX.matcher(message).results().count() > 1;
    List<String> actions = new ArrayList<>();
    String description =
        FIX.matcher(message)
            .replaceAll(
                fix -> {
                  String number = several ? "[" + (actions.size() + 1) + "] " : "";
                  actions.add(number + fix.group(1).toUpperCase(Locale.ROOT) + fix.group(2));
                  return (" " + number).stripTrailing();
                });
    return new FailureAnalysis(description, String.join("\n", actions), stop);
  }
}
