package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.springframework.expression.Expression;
import org.springframework.expression.ParseException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BooleanLiteral;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.StringLiteral;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.util.StringUtils;

/** Reads SpEL as one expression handler would mean it. Nothing is evaluated. */
final class Expressions {
  private static final Set<String> STOCK_HANDLERS =
      Set.of(
          "web.access.expression.DefaultHttpSecurityExpressionHandler",
          "access.expression.method.DefaultMethodSecurityExpressionHandler");

  private static final Map<String, Condition> SIGN_INS =
      Map.of(
          "isAuthenticated", Condition.SIGNED_IN,
          "isFullyAuthenticated", Condition.FULLY_SIGNED_IN,
          "isRememberMe", Condition.REMEMBERED,
          "isAnonymous", Condition.ANONYMOUS);

  private final Object handler;

  /**
   * Holds the role hierarchy and the trust resolver: from version 7 a factory, before that the
   * handler.
   */
  private final Object settings;

  private final boolean hasFactory;
  private final Managers managers;
  private final Map<String, Verdict> known = new HashMap<>();

  Expressions(Object handler, Managers managers) {
    this.handler = handler;
    this.managers = managers;
    hasFactory =
        STOCK_HANDLERS.contains(Fields.kind(handler))
            && Fields.has(handler, "authorizationManagerFactory");
    settings = hasFactory ? Fields.get(handler, "authorizationManagerFactory") : handler;
  }

  private boolean isStock() {
    return STOCK_HANDLERS.contains(Fields.kind(handler))
        && Fields.get(handler, "expressionParser").getClass() == SpelExpressionParser.class
        && (!hasFactory
            || Fields.kind(settings).equals("authorization.DefaultAuthorizationManagerFactory"));
  }

  Verdict read(Expression expression) {
    return expression.getClass() == SpelExpression.class
        ? read(expression.getExpressionString())
        : custom(Unknowns.nameOf(expression.getClass()));
  }

  Verdict read(String text) {
    return known.computeIfAbsent(text, this::parse);
  }

  private Verdict parse(String text) {
    if (!isStock()) {
      return custom(text.strip() + " by " + Unknowns.nameOf(settings.getClass()));
    }
    try {
      return read(new SpelExpressionParser().parseRaw(text).getAST());
    } catch (ParseException | IllegalArgumentException failsEveryCall) {
      return Verdict.DENY;
    }
  }

  private Verdict read(SpelNode node) {
    if (node instanceof OpAnd || node instanceof OpOr) {
      List<Verdict> parts = List.of(read(node.getChild(0)), read(node.getChild(1)));
      return node instanceof OpAnd ? Verdict.allOf(parts) : Verdict.anyOf(parts);
    }
    if (node instanceof OperatorNot) {
      return read(node.getChild(0)).not();
    }
    if (node instanceof BooleanLiteral literal) {
      return Boolean.TRUE.equals(literal.getLiteralValue().getValue())
          ? Verdict.PERMIT
          : Verdict.DENY;
    }
    Optional<Verdict> verdict = Optional.empty();
    if (node instanceof PropertyOrFieldReference property) {
      String name = property.getName();
      verdict = call(name.endsWith("All") ? name : "is" + StringUtils.capitalize(name), List.of());
    } else if (node instanceof MethodReference method) {
      verdict = textArguments(method).flatMap(arguments -> call(method.getName(), arguments));
    }
    return verdict.orElseGet(() -> custom(node.toStringAST()));
  }

  private static Verdict custom(String text) {
    return Verdict.regardless(Condition.custom(text));
  }

  private static Optional<List<String>> textArguments(SpelNode call) {
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < call.getChildCount(); i++) {
      if (!(call.getChild(i) instanceof StringLiteral literal)) {
        return Optional.empty();
      }
      arguments.add((String) literal.getLiteralValue().getValue());
    }
    return Optional.of(arguments);
  }

  private Optional<Verdict> call(String name, List<String> arguments) {
    if (arguments.isEmpty()) {
      Condition how = SIGN_INS.get(name);
      if (how == null) {
        return Optional.ofNullable(
            Map.of("permitAll", Verdict.PERMIT, "denyAll", Verdict.DENY).get(name));
      }
      Verdict verdict = Callers.signedIn(how, Fields.get(settings, "trustResolver"));
      return Optional.of(how.equals(Condition.ANONYMOUS) ? verdict : withFactors(verdict));
    }
    Object hierarchy = Fields.orNull(settings, "roleHierarchy");
    boolean one = arguments.size() == 1;
    Verdict verdict =
        switch (name) {
          case "hasAuthority" -> one ? Callers.anyOf(arguments, hierarchy) : null;
          case "hasAnyAuthority" -> Callers.anyOf(arguments, hierarchy);
          case "hasAllAuthorities" -> hasFactory ? Callers.allOf(arguments, hierarchy) : null;
          case "hasRole" -> one ? Callers.anyOf(roles(arguments), hierarchy) : null;
          case "hasAnyRole" -> Callers.anyOf(roles(arguments), hierarchy);
          case "hasAllRoles" -> hasFactory ? Callers.allOf(roles(arguments), hierarchy) : null;
          default -> null;
        };
    return Optional.ofNullable(verdict).map(this::withFactors);
  }

  /** A role may be written with the handler's prefix. */
  private List<String> roles(List<String> names) {
    String written = Objects.toString(Fields.orNull(handler, "defaultRolePrefix"), "");
    String prefix =
        hasFactory && written.equals("ROLE_")
            ? (String) Fields.get(settings, "rolePrefix")
            : written;
    return names.stream()
        .map(name -> prefix + (name.startsWith(written) ? name.substring(written.length()) : name))
        .toList();
  }

  private Verdict withFactors(Verdict verdict) {
    Object additional = hasFactory ? Fields.orNull(settings, "additionalAuthorization") : null;
    return additional == null
        ? verdict
        : Verdict.allOf(List.of(managers.read(additional), verdict));
  }
}
