package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Settings;
import java.util.ArrayList;
import java.util.List;

/** The routing table as calls on the runtime's builder. */
final class TableStatements {
  /** Compilers recurse over a chain of calls. */
  private static final int MAX_CALLS = 50;

  private static final ClassName CHAIN_SPEC = Types.runtime("ChainSpec");
  private static final ClassName MEMBER_SPEC = Types.runtime("MemberSpec");
  private static final ClassName DISPATCHER_TYPE =
      ClassName.get("jakarta.servlet", "DispatcherType");

  private final List<Statement> statements = new ArrayList<>();

  private TableStatements() {}

  static List<Statement> of(RoutingTable table) {
    TableStatements all = new TableStatements();
    all.addSettings(table.declarations());
    table.routes().forEach(all::addRoute);
    all.addFluently(
        table.unmatched().stream().map(each -> call("unmatchedMember", memberSpec(each))).toList());
    return all.statements;
  }

  private void addSettings(Declarations declarations) {
    Settings settings = declarations.settings();
    addSwitch("denyUnmatched", settings.denyUnmatched());
    addSwitch("ignoreCase", settings.ignoreCase());
    addSwitch("strictTrailingSlash", settings.strictTrailingSlash());
    for (Member member : declarations.members()) {
      if (member.optional()) {
        statements.add(Statement.of("proxy.optional($S)", member.name()));
      }
      if (member.placeholders() && !member.initParams().isEmpty()) {
        statements.add(Statement.of("proxy.placeholders($S)", member.name()));
      }
      member
          .initParams()
          .forEach(
              (name, value) ->
                  statements.add(
                      Statement.of("proxy.initParameter($S, $S, $S)", member.name(), name, value)));
    }
  }

  private void addSwitch(String name, boolean on) {
    if (on) {
      statements.add(Statement.of("proxy.$L(true)", name));
    }
  }

  private void addRoute(RoutingTable.Route route) {
    CodeBlock.Builder spec = CodeBlock.builder().add("$T.named($S)", CHAIN_SPEC, route.name());
    int weight = narrow(spec, route.scope());
    weight += narrow(spec, "matcher", route.matchers().stream().map(Component::name).toList());
    weight += narrow(spec, "onlyWith", route.onlyWith().stream().map(Member::name).toList());
    spec.add(route.unfiltered() ? ".unfiltered()" : "");
    List<Statement> calls = new ArrayList<>();
    calls.add(call("chain", new Statement(spec.build(), weight + 2)));
    List<String> patterns = route.scope().patternTexts();
    for (RoutingTable.Placement placement : route.placements()) {
      calls.add(
          runsOnWholeChain(placement.membership(), patterns)
              ? new Statement(CodeBlock.of(".member($S)", placement.member().name()), 1)
              : call("member", memberSpec(placement)));
    }
    addFluently(calls);
  }

  private static boolean runsOnWholeChain(Membership membership, List<String> chainPatterns) {
    Scope scope = membership.scope();
    return scope.excludes().isEmpty()
        && scope.methods().isEmpty()
        && membership.dispatchers().equals(Dispatch.CLIENT_ONLY)
        && (scope.patterns().isEmpty()
            || (!chainPatterns.isEmpty() && scope.patternTexts().containsAll(chainPatterns)));
  }

  private static Statement memberSpec(RoutingTable.Placement placement) {
    CodeBlock.Builder spec =
        CodeBlock.builder().add("$T.of($S)", MEMBER_SPEC, placement.member().name());
    int weight = narrow(spec, placement.membership().scope());
    List<Dispatch> dispatchers = placement.membership().dispatchers();
    if (!dispatchers.equals(Dispatch.CLIENT_ONLY)) {
      spec.add(
          "$Z.dispatchers($L)",
          CodeBlock.join(
              dispatchers.stream()
                  .map(each -> CodeBlock.of("$T.$L", DISPATCHER_TYPE, each))
                  .toList(),
              ",$W"));
      weight += dispatchers.size();
    }
    return new Statement(spec.build(), weight + 2);
  }

  private static int narrow(CodeBlock.Builder spec, Scope scope) {
    return narrow(spec, "pattern", scope.patternTexts())
        + narrow(spec, "exclude", scope.excludeTexts())
        + narrow(spec, "methods", scope.methods());
  }

  private static int narrow(CodeBlock.Builder spec, String method, List<String> values) {
    if (values.isEmpty()) {
      return 0;
    }
    spec.add("$Z.$L($L)", method, Statement.strings(values));
    return values.size() + 1;
  }

  private static Statement call(String method, Statement argument) {
    return new Statement(CodeBlock.of(".$L($L)", method, argument.code()), argument.weight());
  }

  private void addFluently(List<Statement> calls) {
    for (int next = 0; next < calls.size(); ) {
      CodeBlock.Builder code =
          CodeBlock.builder().add("proxy").add(calls.get(next).code()).indent().indent();
      int weight = calls.get(next++).weight();
      while (next < calls.size()
          && next % MAX_CALLS != 0
          && weight + calls.get(next).weight() <= MethodSplitter.MAX_WEIGHT) {
        code.add("\n").add(calls.get(next).code());
        weight += calls.get(next++).weight();
      }
      statements.add(new Statement(code.add(";\n").unindent().unindent().build(), weight));
    }
  }
}
