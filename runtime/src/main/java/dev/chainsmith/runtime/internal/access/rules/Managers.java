package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Verdict;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.expression.Expression;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.util.ClassUtils;

/** Reads an {@code AuthorizationManager} of one of a list of exact classes. Any other is custom. */
final class Managers {
  private static final String KOTLIN_DSL =
      Fields.SECURITY + "config.annotation.web.AuthorizeHttpRequestsDsl";

  // Spring's lambdas are known by the classes of specimens.
  private static final AuthorizationManager<Object> STUB =
      AuthenticatedAuthorizationManager.authenticated();
  private static final Class<?> ALL_OF = AuthorizationManagers.allOf(STUB).getClass();
  private static final Class<?> ANY_OF = AuthorizationManagers.anyOf(STUB).getClass();
  private static final Class<?> NOT = AuthorizationManagers.not(STUB).getClass();

  private final Unknowns unknowns;

  Managers(Unknowns unknowns) {
    this.unknowns = unknowns;
  }

  static Object withoutObservation(Object manager) {
    return Fields.kind(manager).equals("authorization.ObservationAuthorizationManager")
        ? withoutObservation(Fields.get(manager, "delegate"))
        : manager;
  }

  Verdict read(Object given) {
    Object manager = withoutObservation(given);
    return switch (Fields.kind(manager)) {
      case "authorization.SingleResultAuthorizationManager" ->
          constant(Fields.get(manager, "result"), manager);
      case "authorization.AuthorityAuthorizationManager" ->
          Callers.anyOf(
              Fields.list(manager, "authorities"),
              Fields.get(manager, "delegate", "roleHierarchy"));
      case "authorization.AllAuthoritiesAuthorizationManager" ->
          Callers.allOf(
              Fields.list(manager, "requiredAuthorities"), Fields.get(manager, "roleHierarchy"));
      case "authorization.AllRequiredFactorsAuthorizationManager" ->
          Verdict.allOf(
              Fields.list(manager, "requiredFactors").stream().map(Managers::factor).toList());
      case "authorization.AuthenticatedAuthorizationManager" ->
          signIn(Fields.get(manager, "authorizationStrategy"));
      case "web.access.expression.WebExpressionAuthorizationManager" ->
          new Expressions(Fields.get(manager, "expressionHandler"), this)
              .read((Expression) Fields.get(manager, "expression"));
      case "web.access.IpAddressAuthorizationManager" ->
          Verdict.regardless(Unknowns.withSettings(Fields.get(manager, "ipAddressMatcher")));
      default -> lambda(manager);
    };
  }

  private Verdict constant(Object result, Object manager) {
    return result.getClass() == AuthorizationDecision.class
        ? Verdict.regardless(Condition.of(((AuthorizationDecision) result).isGranted()))
        : Verdict.regardless(unknowns.of(manager));
  }

  private static Verdict factor(Object factor) {
    String authority = (String) Fields.get(factor, "authority");
    Object age = Fields.orNull(factor, "validDuration");
    return Verdict.onToken(
        Condition.authority(authority)
            .and(age == null ? Condition.ANYONE : Condition.custom(authority + " within " + age)));
  }

  private static Verdict signIn(Object strategy) {
    Condition how =
        switch (strategy.getClass().getSimpleName()) {
          case "AuthenticatedAuthorizationStrategy" -> Condition.SIGNED_IN;
          case "FullyAuthenticatedAuthorizationStrategy" -> Condition.FULLY_SIGNED_IN;
          case "RememberMeAuthorizationStrategy" -> Condition.REMEMBERED;
          case "AnonymousAuthorizationStrategy" -> Condition.ANONYMOUS;
          default -> throw Fields.unreadable("it has a new " + strategy.getClass().getName());
        };
    return Callers.signedIn(how, Fields.get(strategy, "trustResolver"));
  }

  private Verdict lambda(Object manager) {
    Class<?> type = manager.getClass();
    if (type == NOT) {
      return read(Fields.captured(manager, AuthorizationManager.class)).not();
    }
    if (type == ALL_OF || type == ANY_OF) {
      List<Verdict> parts =
          Stream.of(Fields.captured(manager, Object[].class)).map(this::read).toList();
      if (parts.isEmpty()) {
        return constant(Fields.captured(manager, AuthorizationDecision.class), manager);
      }
      return type == ALL_OF ? Verdict.allOf(parts) : Verdict.anyOf(parts);
    }
    Optional<Verdict> kotlins =
        type.getName().startsWith(KOTLIN_DSL + "$") ? kotlinConstant(type) : Optional.empty();
    return kotlins.orElseGet(() -> Verdict.regardless(unknowns.of(manager)));
  }

  /** Before version 7, each constructor of the Kotlin DSL has lambdas of its own for these two. */
  private static Optional<Verdict> kotlinConstant(Class<?> lambda) {
    try (GenericApplicationContext empty = new GenericApplicationContext()) {
      empty.refresh();
      Class<?> dsl = ClassUtils.resolveClassName(KOTLIN_DSL, lambda.getClassLoader());
      for (Constructor<?> constructor : dsl.getConstructors()) {
        Object specimen =
            constructor.getParameterCount() == 0
                ? constructor.newInstance()
                : constructor.newInstance(empty);
        boolean permits = lambda == Fields.get(specimen, "permitAll").getClass();
        if (permits || lambda == Fields.get(specimen, "denyAll").getClass()) {
          return Optional.of(permits ? Verdict.PERMIT : Verdict.DENY);
        }
      }
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw Fields.unreadable(e.toString());
    }
  }
}
