package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Prose;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The kinds of dispatch without which a filter does not behave as it does under Spring Boot. */
final class DispatchNeeds {
  private static final String SPRING = "org.springframework.";
  private static final String ONCE_PER_REQUEST = SPRING + "web.filter.OncePerRequestFilter";
  private static final List<Dispatch> ASYNC = List.of(Dispatch.ASYNC);
  private static final List<Dispatch> ERROR = List.of(Dispatch.ERROR);
  private static final List<Dispatch> BOTH = List.of(Dispatch.ASYNC, Dispatch.ERROR);

  /** Spring's other stock filters skip both kinds by themselves. */
  private static final Map<String, List<Dispatch>> WELL_KNOWN =
      Map.of(
          SPRING + "web.filter.AbstractRequestLoggingFilter", ASYNC,
          SPRING + "web.filter.ServerHttpObservationFilter", ASYNC,
          SPRING + "web.filter.ShallowEtagHeaderFilter", ASYNC,
          SPRING + "web.filter.ForwardedHeaderFilter", BOTH,
          SPRING + "web.filter.RequestContextFilter", BOTH,
          SPRING + "web.servlet.resource.ResourceUrlEncodingFilter", ERROR,
          SPRING + "session.web.http.SessionRepositoryFilter", BOTH,
          SPRING + "orm.jpa.support.OpenEntityManagerInViewFilter", BOTH,
          SPRING + "orm.hibernate5.support.OpenSessionInViewFilter", BOTH);

  /** The methods that a {@code OncePerRequestFilter} overrides to ask for a kind of dispatch. */
  private static final Map<String, Dispatch> HOOKS =
      Map.of(
          "shouldNotFilterAsyncDispatch", Dispatch.ASYNC,
          "shouldNotFilterErrorDispatch", Dispatch.ERROR,
          "doFilterNestedErrorDispatch", Dispatch.ERROR);

  private final boolean isSecurityChain;
  private final Set<Dispatch> known = EnumSet.noneOf(Dispatch.class);
  private final Map<Dispatch, String> reasons = new EnumMap<>(Dispatch.class);

  /** The type is null for a method that returns none. */
  DispatchNeeds(@Nullable TypeElement type, Set<String> supertypes) {
    isSecurityChain = supertypes.contains(Member.SECURITY_CHAIN);
    boolean hasHooks = supertypes.contains(ONCE_PER_REQUEST);
    Set<TypeElement> seen = new HashSet<>();
    for (TypeElement each = type;
        each != null && seen.add(each);
        each = ElementQueries.erasure(each.getSuperclass())) {
      String name = each.getQualifiedName().toString();
      for (Dispatch dispatch : WELL_KNOWN.getOrDefault(name, List.of())) {
        known.add(dispatch);
        reasons.put(dispatch, "a " + each.getSimpleName() + " needs them");
      }
      hasHooks &= !name.equals(ONCE_PER_REQUEST);
      if (hasHooks) {
        addOverridesIn(each);
      }
    }
  }

  private void addOverridesIn(TypeElement type) {
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      Dispatch asked = HOOKS.get(method.getSimpleName().toString());
      if (asked != null) {
        reasons.putIfAbsent(
            asked, type.getSimpleName() + " overrides " + method.getSimpleName() + "()");
      }
    }
  }

  /** For a membership that writes none. What its repeats write must not run the filter twice. */
  List<Dispatch> defaults(Collection<Dispatch> writtenInRepeats) {
    if (isSecurityChain) {
      return List.of(Dispatch.values());
    }
    Set<Dispatch> defaults = EnumSet.of(Dispatch.REQUEST);
    known.stream().filter(each -> !writtenInRepeats.contains(each)).forEach(defaults::add);
    return List.copyOf(defaults);
  }

  /** A warning if none of a member's repeats gets a kind that it needs or asks for. */
  Optional<Finding> unmetBy(Member member) {
    Map<Dispatch, String> unmet = new EnumMap<>(reasons);
    member.memberships().forEach(each -> each.dispatchers().forEach(unmet::remove));
    Membership first = member.memberships().get(0);
    if (unmet.isEmpty() || first.dispatchers().isEmpty()) {
      return Optional.empty();
    }
    List<Dispatch> wanted = new ArrayList<>(first.dispatchers());
    wanted.addAll(unmet.keySet());
    return Optional.of(
        Key.MISSED_DISPATCH
            .at(
                first.site().at("dispatchers"),
                member.label()
                    + " does not run on "
                    + Prose.list(unmet.keySet(), Dispatch::name)
                    + " dispatches, although "
                    + String.join(" and ", new LinkedHashSet<>(unmet.values()))
                    + ".")
            .line("Spring Boot would register it for them.")
            .fix("write " + Dispatch.attribute(wanted) + "."));
  }
}
