package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Selector;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes routes in the stored format. */
public final class RoutesWriter {
  private final StringBuilder text = new StringBuilder();

  private RoutesWriter() {}

  public static String text(Routes routes) {
    RoutesWriter writer = new RoutesWriter();
    writer.text.append(FactLines.HEADER).append(routes.version()).append("\n\n");
    writer.fact("denyUnmatched", String.valueOf(routes.settings().denyUnmatched()));
    writer.fact("ignoreCase", String.valueOf(routes.settings().ignoreCase()));
    writer.fact("strictTrailingSlash", String.valueOf(routes.settings().strictTrailingSlash()));
    routes.members().forEach(writer::member);
    for (List<String> group : routes.alternatives()) {
      writer.fact("\nalternatives", group.toArray(new String[0]));
    }
    for (Routes.Matcher matcher : routes.matchers()) {
      writer.component("\nmatcher", matcher.component());
      writer.each("  asks", matcher.asked());
    }
    routes.chains().forEach(writer::chain);
    if (!routes.unmatched().isEmpty()) {
      writer.fact("\nunmatched");
      routes.unmatched().forEach(writer::placed);
    }
    routes.requirements().forEach(writer::requirement);
    writer.guards(routes);
    routes.endpoints().forEach(writer::endpoint);
    return writer.text.append('\n').append(FactLines.TRAILER).append('\n').toString();
  }

  private void component(String keyword, Routes.Component component) {
    fact(keyword, component.name());
    fact("  label", component.label());
    if (!component.origin().equals(component.type())) {
      fact("  from", component.origin());
    }
    fact("  type", component.type());
  }

  private void member(Routes.Filter member) {
    component("\nmember", member.component());
    each("  is", member.supertypes());
    if (member.optional()) {
      fact("  optional");
    }
    new TreeMap<>(member.initParams()).forEach((name, value) -> fact("  init", name, value));
  }

  private void chain(Routes.Chain chain) {
    fact("\nchain", chain.name());
    scope("  ", chain.scope());
    each("  if", chain.matchers());
    if (chain.unfiltered()) {
      fact("  unfiltered");
    }
    chain.placedMembers().forEach(this::placed);
  }

  private void placed(Routes.PlacedMember placed) {
    fact("  runs", placed.member());
    scope("    ", placed.scope());
    dispatchers("    ", placed.dispatchers());
  }

  private void requirement(Requirement requirement) {
    selector("\nrequire", requirement.filter());
    scope("  ", requirement.scope());
    dispatchers("  ", requirement.dispatchers());
  }

  private void guards(Routes routes) {
    if (!routes.guards().isEmpty() || !routes.unguarded().isEmpty()) {
      text.append('\n');
    }
    routes.guards().forEach(guard -> selector("guard", guard));
    each("unguarded", routes.unguarded().stream().map(PatternUse::text).toList());
  }

  private void endpoint(RoutingTable.Verdict verdict) {
    Endpoint endpoint = verdict.endpoint();
    fact("\nendpoint", endpoint.label());
    fact("  framework", endpoint.framework().name());
    each("  method", endpoint.methods());
    for (Mapping mapping : endpoint.mappings()) {
      fact("  mapping", mapping.text());
      if (!mapping.mount().isEmpty()) {
        fact("    mount", mapping.mount());
      }
      List<String> paths = mapping.paths().stream().map(path -> path.text).toList();
      if (!paths.equals(List.of(mapping.mount() + mapping.text()))) {
        each("    matches", paths);
      }
      mapping.doubt().ifPresent(doubt -> fact("    doubt", doubt));
    }
    each("  condition", new TreeSet<>(endpoint.conditions()));
    for (Need need : endpoint.needs()) {
      if (need.isGuards()) {
        fact("  guarded");
      } else {
        selector("  behind", need.anyOf().get(0));
      }
    }
    endpoint.reason().ifPresent(reason -> fact("  waived", reason));
    if (endpoint.admitsAnonymous() && !endpoint.needs().isEmpty()) {
      fact("  anonymous");
    }
    each("  unproved", verdict.doubts());
  }

  private void selector(String keyword, Selector selector) {
    if (selector instanceof Selector.OfType wanted) {
      fact(keyword, "type", wanted.type().qualifiedName());
    } else {
      fact(keyword, "member", selector.label());
    }
  }

  private void scope(String indent, Scope scope) {
    each(indent + "pattern", scope.patternTexts());
    each(indent + "exclude", scope.excludeTexts());
    each(indent + "method", scope.methods());
  }

  private void dispatchers(String indent, List<Dispatch> dispatchers) {
    if (!dispatchers.equals(Dispatch.CLIENT_ONLY)) {
      each(indent + "dispatch", dispatchers.stream().map(Dispatch::name).toList());
    }
  }

  private void each(String keyword, Collection<String> values) {
    values.forEach(value -> fact(keyword, value));
  }

  private void fact(String keyword, String... values) {
    text.append(keyword);
    for (String value : values) {
      text.append(' ').append(WordQuoting.spelt(value));
    }
    text.append('\n');
  }
}
