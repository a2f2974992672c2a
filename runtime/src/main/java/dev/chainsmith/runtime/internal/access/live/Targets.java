package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.access.model.Claims;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.Served;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Survey;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.routing.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * The endpoints of a context, as the targets that our own check knows. No rule is read for this.
 */
public final class Targets {
  private Targets() {}

  public static Served in(ApplicationContext context, NeedsTable table) {
    return in(new Endpoints(context, Survey.of(context), new TreeSet<>()), table);
  }

  static Served in(Endpoints endpoints, NeedsTable table) {
    List<Endpoint> all = new ArrayList<>();
    for (EndpointListing each : endpoints.listings) {
      Target target = each.target();
      all.add(
          new Endpoint(
              each.mapping(),
              each.methods(),
              each.conditions(),
              each.name(),
              each.kind(),
              each.place(),
              MethodChecks.NONE,
              target == null ? Claims.NONE : new TargetClaims(table, target),
              List::of));
    }
    return new Served(endpoints.servlets, all, endpoints.restMounts());
  }

  /** Null where it is not known before a request has arrived. */
  public static @Nullable Target of(Endpoint endpoint) {
    return endpoint.claims() instanceof TargetClaims claims ? claims.target() : null;
  }

  /** The handlers of a mapping that cannot be listed are open where an entry matches. */
  public static boolean isDeclaredOpen(
      Endpoint endpoint, NeedsTable table, String method, String path) {
    Target target = of(endpoint);
    return target == null
        ? endpoint.kind() == Endpoint.Kind.UNLISTED
            && !table.excuses.matching(method, path).isEmpty()
        : table.isDeclaredOpen(target, method, path);
  }

  /** The patterns that tell apart all that an entry does. */
  public static Set<Paths> patternsOf(PatternEntry entry, Router router) {
    return new OwnPatterns(router.index.ignoreCase, router.index.strictTrailingSlash)
        .of(entry, true)
        .patterns();
  }
}
