package dev.chainsmith.runtime.internal.settings;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.RouterAssembly.Named;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives the filters that ask for it the values of their placeholders. */
public final class Placeholders {
  private Placeholders() {}

  /**
   * The same filters, with the parameters that they are to get.
   *
   * @param environment resolves a text or throws; null outside Spring
   */
  public static List<Named> resolve(
      List<Named> filters, Set<String> asking, @Nullable UnaryOperator<String> environment) {
    Map<String, Named> resolved = new HashMap<>();
    List<Named> all = new ArrayList<>();
    for (Named filter : filters) {
      all.add(
          asking.contains(filter.name())
              ? resolved.computeIfAbsent(filter.name(), name -> resolve(filter, environment))
              : filter);
    }
    return all;
  }

  private static Named resolve(Named filter, @Nullable UnaryOperator<String> environment) {
    Map<String, String> values = new LinkedHashMap<>(filter.parameters());
    List<String> shown = new ArrayList<>();
    filter
        .parameters()
        .forEach(
            (name, text) -> {
              if (text.contains("${")) {
                String parameter = Text.escape(name) + " = " + Text.quote(text);
                values.put(name, valueOf(filter, parameter, text, environment));
                shown.add(parameter);
              }
            });
    if (shown.isEmpty()) {
      return filter;
    }
    String parameters = String.join(", ", shown);
    Log.LOGGER.log(
        Level.INFO, "Member " + Text.quote(filter.name()) + " has its values for " + parameters);
    return new Named(filter.name(), new DiscreetStart(filter.filter(), parameters), values);
  }

  private static String valueOf(
      Named filter, String parameter, String text, @Nullable UnaryOperator<String> environment) {
    String subject = "Member " + Text.quote(filter.name()) + " has the init parameter " + parameter;
    if (environment == null) {
      throw new IllegalStateException(
          subject
              + ", which only Spring can resolve. Fix: import the generated class in Spring, or write the value itself.");
    }
    try {
      return environment.apply(text);
    } catch (IllegalArgumentException quotesOtherValues) {
      throw new IllegalStateException(
          subject
              + ", which cannot be resolved. Fix: set that property and any that its value refers to, or give it a default, as in ${name:default}.");
    }
  }
}
