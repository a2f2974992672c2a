package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.CodeBlock;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Requirement;
import java.util.ArrayList;
import java.util.List;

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
    for (Requirement requirement : declarations.requirements()) {
      if (!requirement.scope().patterns().isEmpty()) {
        all.addNamed(
            "requirement", requirement.filter().label(), requirement.scope().patternTexts());
      }
    }
    for (List<Member> group : new Presence(declarations.members()).alternatives()) {
      all.add("alternatives", group.stream().map(Member::name).toList());
    }
    for (Component matcher : declarations.matchers()) {
      if (!matcher.asked().isEmpty()) {
        all.addNamed("memberMatcher", matcher.name(), matcher.asked());
      }
    }
    return all.statements;
  }

  private void addList(String method, List<String> values) {
    for (int from = 0; from < values.size(); from += MAX_ARGUMENTS) {
      add(method, values.subList(from, Math.min(values.size(), from + MAX_ARGUMENTS)));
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
