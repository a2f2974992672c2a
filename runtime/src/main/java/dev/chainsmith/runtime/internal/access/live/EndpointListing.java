package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.model.Claims;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.PlaceInLookup;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.rules.MethodSecurity;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint before its checks have been read.
 *
 * @param target what our own check takes it for; null where that is not known beforehand
 */
record EndpointListing(
    Paths mapping,
    List<String> methods,
    String conditions,
    String name,
    Endpoint.Kind kind,
    PlaceInLookup place,
    @Nullable Target target) {

  Endpoint endpoint(MethodSecurity security, Claims claims) {
    Object handler = target instanceof Target.Handler mvc ? mvc.handler() : null;
    return new Endpoint(
        mapping,
        methods,
        Text.escape(conditions).strip(),
        name,
        kind,
        place,
        handler == null ? MethodChecks.NONE : MvcHandlers.checksOf(handler, security),
        claims,
        () -> handler == null ? List.of() : ServedFiles.of(handler, mapping));
  }
}
