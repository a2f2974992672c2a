package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.runtime.SeenByKapt;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.kotlin.Handler;
import dev.chainsmith.runtime.internal.kotlin.KotlinModule;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the build says of the application's own handlers. Under kapt the generated class has only
 * what the stubs showed, so the rest is read here, and counts as if the build had seen it.
 */
final class BuildClaims {
  final Map<String, HandlerClaim> byHandler = new HashMap<>();
  final Set<String> classes;
  final List<Declarations.Resource> resources;

  private record Read(String id, HandlerClaim claim) {}

  BuildClaims(Declarations declared) {
    declared.endpoints.forEach((id, needs) -> byHandler.put(id, HandlerClaim.parse(needs)));
    classes = new HashSet<>(declared.handlers);
    resources = new ArrayList<>(declared.resources);
    Class<?> generated = declared.source.getClass();
    if (generated.isAnnotationPresent(SeenByKapt.class)) {
      addWhatKaptHid(new KotlinModule(generated), !declared.guards.isEmpty());
    }
  }

  private void addWhatKaptHid(KotlinModule module, boolean hasGuards) {
    List<Read> all = module.handlers().stream().map(BuildClaims::read).toList();
    if (!hasGuards && classes.isEmpty() && all.stream().noneMatch(each -> each.claim.hasBehind())) {
      // Where nothing is claimed, the build reads no handlers.
      return;
    }
    for (Read each : all) {
      // The stubs have the annotations that are not kept for run time.
      byHandler.merge(each.id, each.claim, HandlerClaim::and);
      classes.add(each.id.substring(0, each.id.indexOf('#')));
    }
    for (Handler handler : module.hiddenFromKapt()) {
      if (handler.isResource()) {
        Read read = read(handler);
        // Entries that take more than the handler does must not open more.
        if (handler.hasExactEntries() || !read.claim.isWaived() || read.claim.hasBehind()) {
          for (String mount : module.restMounts()) {
            resources.add(new Declarations.Resource(read.id, mount, handler.entries()));
          }
        }
      }
    }
  }

  private static Read read(Handler handler) {
    List<RestCall.Step> way = new ArrayList<>();
    for (Handler.Step step : handler.steps()) {
      Method method = step.implementation();
      if (method == null) {
        return new Read(step.type().getName() + "#", HandlerAnnotations.ofClass(step.type()));
      }
      way.add(NeedsTable.asWritten(new RestCall.Step(step.type(), method)));
    }
    return new Read(
        String.join(" ", way.stream().map(NeedsTable::idOf).toList()),
        HandlerAnnotations.ofWay(way));
  }
}
