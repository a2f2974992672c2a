package dev.chainsmith.runtime.internal.access.rules;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.switchuser.SwitchUserFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ReflectionUtils;

/** {@code SwitchUserFilter} answers URLs of its own, and leaves it to the rules who may ask. */
public final class UserSwitches {
  private UserSwitches() {}

  /** The filters that are beans of its type, or stand in Spring Security's chains. */
  public static List<Filter> candidatesIn(ListableBeanFactory beans) {
    List<Filter> filters =
        new ArrayList<>(
            BeanFactoryUtils.beansOfTypeIncludingAncestors(
                    beans, SwitchUserFilter.class, false, false)
                .values());
    BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, SecurityFilterChain.class, false, false)
        .values()
        .forEach(chain -> filters.addAll(chain.getFilters()));
    return filters;
  }

  /** For the requests that it answers; none for any other filter. */
  public static List<RequestMatcher> matchersOf(Filter filter) {
    return filter instanceof SwitchUserFilter switching
        ? List.of(
            matcher(switching, "requiresSwitchUser", "switchUserMatcher"),
            matcher(switching, "requiresExitUser", "exitUserMatcher"))
        : List.of();
  }

  private static RequestMatcher matcher(SwitchUserFilter filter, String question, String field) {
    Method method =
        ReflectionUtils.findMethod(filter.getClass(), question, HttpServletRequest.class);
    if (method == null || method.getDeclaringClass() == SwitchUserFilter.class) {
      return (RequestMatcher) Fields.get(filter, field);
    }
    ReflectionUtils.makeAccessible(method);
    return new OverriddenSwitch(filter, method);
  }

  /**
   * A subclass decides in its own code, which a request can run and the access table cannot read.
   */
  private record OverriddenSwitch(SwitchUserFilter filter, Method question)
      implements RequestMatcher {
    @Override
    public boolean matches(HttpServletRequest request) {
      return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(question, filter, request));
    }
  }
}
