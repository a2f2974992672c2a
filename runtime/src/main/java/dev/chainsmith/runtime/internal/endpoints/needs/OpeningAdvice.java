package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;

/** How to declare a target open. Each way that it names does open that target. */
public final class OpeningAdvice {
  private OpeningAdvice() {}

  /** The words that follow "if it is open on purpose, ". */
  public static String advice(Needs needs, String entry) {
    return needs.isSeen()
        ? "put @Unguarded(\"why\") on it"
        : "add " + Text.quote(entry) + " to @ChainConfig(unguarded)";
  }

  /** The narrowest entry that excuses this request. */
  public static String entry(Target target, String method, String path) {
    PathPattern whole =
        target instanceof Target.Handler mvc
                && mvc.pattern() != null
                && HandlerKind.of(mvc.handler()) == HandlerKind.ORDINARY
            ? LiveEndpoint.parse(mvc.mount(), mvc.pattern())
            : null;
    return (method.equals("HEAD") ? "GET" : method)
        + " "
        + (whole != null ? whole.text : path.replaceAll("[*{}]", "?"));
  }
}
