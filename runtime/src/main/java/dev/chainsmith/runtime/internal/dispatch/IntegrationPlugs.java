package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.runtime.FilterChainDecorator;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What integrations add to every dispatch. It poses as a decorator so that it can be given to the
 * builder, which so needs no public method for it.
 */
public final class IntegrationPlugs implements FilterChainDecorator {
  /** Told of each dispatch before the firewall is. */
  public final List<Consumer<Dispatch>> onEntry = new ArrayList<>();

  /** Told after those, of each dispatch but a client's request, which so pays nothing for them. */
  public final List<Consumer<Dispatch>> onLaterEntry = new ArrayList<>();

  /** Each says whether a forward is the one by which a welcome page is served. */
  public final List<Predicate<HttpServletRequest>> welcomeForwards = new ArrayList<>();

  /** Follows the log line of a refusal that a switch could lift. */
  public String noteOnSwitches = "";

  /** Resolves the placeholders in a text, or throws; null outside Spring. */
  public @Nullable UnaryOperator<String> environment;

  public void addAll(IntegrationPlugs more) {
    environment = more.environment == null ? environment : more.environment;
    noteOnSwitches += more.noteOnSwitches;
    onEntry.addAll(more.onEntry);
    onLaterEntry.addAll(more.onLaterEntry);
    welcomeForwards.addAll(more.welcomeForwards);
  }
}
