package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Origin;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Takes from a build's result the facts that decide what happens to a request. */
public final class RoutesOfTable {
  private RoutesOfTable() {}

  public static Routes of(RoutingTable table) {
    Declarations declared = table.declarations();
    List<Selector> guards =
        declared.claims().guards().stream().<Selector>map(Selector.OfType::new).toList();
    Set<String> named = namedTypes(declared, guards);
    return new Routes(
        FactLines.VERSION,
        declared.settings(),
        declared.members().stream().map(member -> filter(member, named)).toList(),
        declared.presence().alternatives().stream()
            .map(group -> group.stream().map(Member::name).toList())
            .toList(),
        declared.matchers().stream()
            .map(matcher -> new Routes.Matcher(stored(matcher), matcher.asked()))
            .toList(),
        table.routes().stream().map(RoutesOfTable::chain).toList(),
        placedMembers(table.unmatched()),
        declared.requirements(),
        guards,
        declared.claims().unguarded(),
        table.endpoints());
  }

  /** Other supertypes would only change the file whenever a library is upgraded. */
  private static Set<String> namedTypes(Declarations declared, List<Selector> guards) {
    List<Selector> selectors = new ArrayList<>(guards);
    declared.requirements().forEach(requirement -> selectors.add(requirement.filter()));
    declared.claims().endpoints().stream()
        .flatMap(endpoint -> endpoint.needs().stream())
        .forEach(need -> selectors.addAll(need.anyOf()));
    Set<String> named = new TreeSet<>(Set.of(Member.SECURITY_CHAIN));
    for (Selector selector : selectors) {
      if (selector instanceof Selector.OfType wanted) {
        named.add(wanted.type().qualifiedName());
      }
    }
    return named;
  }

  private static Routes.Filter filter(Member member, Set<String> namedTypes) {
    Routes.Component stored = stored(member.component());
    return new Routes.Filter(
        stored,
        member.types().stream()
            .filter(type -> namedTypes.contains(type) && !type.equals(stored.type()))
            .sorted()
            .toList(),
        member.optional(),
        member.initParams());
  }

  private static Routes.Component stored(Component component) {
    String type = component.origin().type().qualifiedName();
    Origin.Method method = component.origin().method();
    return new Routes.Component(
        component.name(),
        component.label(),
        method == null
            ? type
            : "%s.%s(%s)"
                .formatted(
                    method.owner().qualifiedName(),
                    method.name(),
                    String.join(",", method.parameterTypes())),
        type);
  }

  private static Routes.Chain chain(RoutingTable.Route route) {
    return new Routes.Chain(
        route.name(),
        route.scope(),
        route.matchers().stream().map(Component::name).toList(),
        route.unfiltered(),
        placedMembers(route.placements()));
  }

  private static List<Routes.PlacedMember> placedMembers(List<RoutingTable.Placement> placements) {
    return placements.stream()
        .map(
            each ->
                new Routes.PlacedMember(
                    each.member().name(),
                    each.membership().scope(),
                    each.membership().dispatchers(),
                    each.membership().site()))
        .toList();
  }
}
