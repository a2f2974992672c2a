package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.internal.access.model.Claims;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.endpoints.needs.HandlerAnnotations;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.web.method.HandlerMethod;

/** What the one table of needs says of one target. */
record TargetClaims(NeedsTable table, Target target) implements Claims {
  @Override
  public List<Need> needs(Probe probe, String chain) {
    List<Need> due = new ArrayList<>();
    for (Needs.Need need : table.due(target, probe.method(), probe.path(), chain)) {
      due.add(
          new Need(
              need.label(),
              need.filters().names(),
              need.securityChains().names(),
              need.asksForUser()));
    }
    return due;
  }

  @Override
  public boolean isUnguarded(String method) {
    return table.of(target, method, "/").isWaived();
  }

  @Override
  public String unguardedReason() {
    List<AnnotatedElement> places = new ArrayList<>();
    if (target instanceof Target.Handler mvc && mvc.handler() instanceof HandlerMethod method) {
      places.addAll(List.of(method.getMethod(), method.getBeanType()));
    } else if (target instanceof Target.OfServlet servlet) {
      places.add(servlet.type());
    }
    return places.stream()
        .map(HandlerAnnotations::reasonOn)
        .filter(Objects::nonNull)
        .map(reason -> "@Unguarded: " + reason)
        .findFirst()
        .orElse("@Unguarded");
  }
}
