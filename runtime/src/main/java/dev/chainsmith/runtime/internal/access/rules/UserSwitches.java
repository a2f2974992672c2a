package dev.chainsmith.runtime.internal.access.rules;

import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.switchuser.SwitchUserFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** {@code SwitchUserFilter} answers URLs of its own, and leaves it to the rules who may ask. */
public final class UserSwitches {
  private UserSwitches() {}

  /** Of those among some filters, among the beans, and in Spring Security's chains. */
  public static List<RequestMatcher> matchersIn(ListableBeanFactory beans, List<Filter> others) {
    List<Filter> filters = new ArrayList<>(others);
    filters.addAll(
        BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, SwitchUserFilter.class, false, false)
            .values());
    BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, SecurityFilterChain.class, false, false)
        .values()
        .forEach(chain -> filters.addAll(chain.getFilters()));
    return filters.stream()
        .map(filter -> Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(filter), filter))
        .filter(SwitchUserFilter.class::isInstance)
        .flatMap(
            filter ->
                Stream.of("switchUserMatcher", "exitUserMatcher")
                    .map(name -> Fields.get(filter, name)))
        .map(RequestMatcher.class::cast)
        .distinct()
        .toList();
  }
}
