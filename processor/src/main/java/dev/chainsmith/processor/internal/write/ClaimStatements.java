package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.CodeBlock;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Selector;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What the checks at run time must know of the build's claims, as calls that tell them. */
final class ClaimStatements {
  private static final int MAX_ARGUMENTS = 200;

  private final List<Statement> statements = new ArrayList<>();

  private ClaimStatements() {}

  static List<Statement> of(Declarations declarations) {
    ClaimStatements all = new ClaimStatements();
    EndpointClaims claims = declarations.claims();
    all.addList("guards", claims.guards().stream().map(JavaType::binaryName).toList());
    all.addList("unguarded", claims.unguarded().stream().map(PatternUse::text).toList());
    all.addList("handlers", claims.controllers().stream().map(JavaType::binaryName).toList());
    all.addEndpoints(claims.endpoints());
    all.addList(
        "mayMissErrorPages",
        declarations.members().stream()
            .filter(member -> mayMissErrorPages(member, declarations))
            .map(Member::name)
            .toList());
    for (Requirement requirement : declarations.requirements()) {
      if (!requirement.scope().patterns().isEmpty()) {
        all.addNamed(
            "requirement", requirement.filter().label(), requirement.scope().patternTexts());
      }
    }
    for (List<Member> group : declarations.presence().alternatives()) {
      all.add("alternatives", group.stream().map(Member::name).toList());
    }
    for (Component matcher : declarations.matchers()) {
      if (!matcher.asked().isEmpty()) {
        all.addNamed("memberMatcher", matcher.name(), matcher.asked());
      }
    }
    return all.statements;
  }

  private static boolean mayMissErrorPages(Member member, Declarations declarations) {
    return member.isSecurityChain()
        && member.memberships().stream().noneMatch(Membership::dispatchersWritten)
        && declarations.requirements().stream()
            .noneMatch(
                claim ->
                    claim.filter().selects(member) && claim.dispatchers().contains(Dispatch.ERROR));
  }

  private void addEndpoints(List<Endpoint> endpoints) {
    Map<List<String>, Set<String>> byClassAndNeeds = new LinkedHashMap<>();
    for (Endpoint endpoint : endpoints) {
      String[] id = endpoint.id().split("#", 2);
      byClassAndNeeds
          .computeIfAbsent(List.of(id[0], needsOf(endpoint)), unused -> new TreeSet<>())
          .add(id[1]);
      if (endpoint.framework() == Framework.JAKARTA_REST) {
        for (Mapping mapping : endpoint.mappings()) {
          addList("resource", List.of(id[0], id[1], mapping.mount()), entriesOf(endpoint, mapping));
        }
      }
    }
    byClassAndNeeds.forEach(
        (first, handlers) -> addList("endpoints", first, List.copyOf(handlers)));
  }

  private static String needsOf(Endpoint endpoint) {
    Set<String> words = new LinkedHashSet<>();
    endpoint.reason().ifPresent(reason -> words.add("open"));
    if (endpoint.admitsAnonymous()) {
      words.add("anonymous");
    }
    for (Need need : endpoint.needs()) {
      if (!need.isGuards()) {
        Selector selector = need.anyOf().get(0);
        words.add(
            selector instanceof Selector.OfType wanted
                ? "type:" + wanted.type().binaryName()
                : "member:" + selector.label());
      }
    }
    return String.join(" ", words);
  }

  private static List<String> entriesOf(Endpoint endpoint, Mapping mapping) {
    List<String> starts =
        endpoint.methods().isEmpty()
            ? List.of("")
            : endpoint.methods().stream().map(method -> method + " ").toList();
    return starts.stream()
        .flatMap(start -> mapping.paths().stream().map(path -> start + path.text))
        .toList();
  }

  private void addList(String method, List<String> values) {
    addList(method, List.of(), values);
  }

  /** Each call starts with the same first arguments. */
  private void addList(String method, List<String> first, List<String> values) {
    for (int from = 0; from < values.size(); from += MAX_ARGUMENTS) {
      List<String> arguments = new ArrayList<>(first);
      arguments.addAll(values.subList(from, Math.min(values.size(), from + MAX_ARGUMENTS)));
      add(method, arguments);
    }
  }

  private void addNamed(String method, String name, List<String> values) {
    List<String> arguments = new ArrayList<>(List.of(name));
    arguments.addAll(values);
    add(method, arguments);
  }

  private void add(String method, List<String> arguments) {
    statements.add(
        new Statement(
            CodeBlock.of("claims.$L($L);\n", method, Statement.strings(arguments)),
            1 + arguments.size()));
  }
}
