package dev.chainsmith.runtime.internal.access.rules;

import jakarta.servlet.Filter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.authentication.DelegatingAuthenticationEntryPoint;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.authentication.ui.DefaultLoginPageGeneratingFilter;

/**
 * The pages that Spring Security's chains send a stranger to, where the application serves them.
 */
public final class LoginPages {
  private LoginPages() {}

  public static Set<String> in(ListableBeanFactory beans) {
    Set<String> pages = new TreeSet<>();
    for (SecurityFilterChain chain :
        beans.getBeansOfType(SecurityFilterChain.class, false, false).values()) {
      List<Filter> filters =
          chain instanceof DefaultSecurityFilterChain stock ? stock.getFilters() : List.of();
      for (Filter filter : filters) {
        if (filter.getClass() == ExceptionTranslationFilter.class
            && filters.stream().noneMatch(DefaultLoginPageGeneratingFilter.class::isInstance)) {
          collect(((ExceptionTranslationFilter) filter).getAuthenticationEntryPoint(), pages);
        }
      }
    }
    return pages;
  }

  private static void collect(Object entryPoint, Set<String> pages) {
    if (entryPoint.getClass() == LoginUrlAuthenticationEntryPoint.class) {
      pages.add(((LoginUrlAuthenticationEntryPoint) entryPoint).getLoginFormUrl());
    } else if (entryPoint.getClass() == DelegatingAuthenticationEntryPoint.class) {
      // A map in version 6, and a list of pairs in version 7.
      Object all = Fields.get(entryPoint, "entryPoints");
      if (all instanceof Map<?, ?> byMatcher) {
        byMatcher.values().forEach(inner -> collect(inner, pages));
      } else {
        Fields.list(entryPoint, "entryPoints")
            .forEach(pair -> collect(Fields.get(pair, "entry"), pages));
      }
    }
  }
}
