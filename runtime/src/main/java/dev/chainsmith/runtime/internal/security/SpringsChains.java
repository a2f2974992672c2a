package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import jakarta.servlet.Filter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.debug.DebugFilter;

/** The chains that Spring Security knows of. */
public final class SpringsChains {
  /** The name of the bean that runs them. */
  public static final String PROXY = DeclaredBean.SPRING_SECURITYS_PROXY;

  private SpringsChains() {}

  /** The filters of each chain bean that exists, by its name. */
  public static Map<String, List<Filter>> filtersIn(ConfigurableListableBeanFactory beans) {
    Map<String, List<Filter>> filters = new TreeMap<>();
    for (String name : beans.getBeanNamesForType(SecurityFilterChain.class, false, false)) {
      if (beans.getSingleton(name) instanceof SecurityFilterChain chain) {
        filters.put(name, chain.getFilters());
      }
    }
    return filters;
  }

  public static boolean isChain(Object bean) {
    return bean instanceof SecurityFilterChain;
  }

  /** Any chain but the members', or a member that is left out, would void the proofs. */
  public static void requireExactly(Filter springsProxy, Collection<SecurityMember> members) {
    Filter inner =
        springsProxy instanceof DebugFilter debug ? debug.getFilterChainProxy() : springsProxy;
    if (!(inner instanceof FilterChainProxy proxy)) {
      throw new IllegalStateException(
          "The bean "
              + PROXY
              + " is not Spring Security's own. Fix: let @EnableWebSecurity make it.");
    }
    for (SecurityFilterChain chain : proxy.getFilterChains()) {
      if (members.stream().noneMatch(member -> member.isRunAs(chain))) {
        throw chain.getFilters().isEmpty() ? ignoring(chain) : noMember(chain.toString());
      }
    }
    for (SecurityMember member : members) {
      if (proxy.getFilterChains().stream().noneMatch(member::isRunAs)) {
        throw new IllegalStateException(
            "Member %s is not among Spring Security's chains, so it would not run. Fix: have its method return a chain, in the context that has the generated class and @EnableWebSecurity."
                .formatted(member));
      }
    }
  }

  public static IllegalStateException noMember(String chain) {
    return new IllegalStateException(
        "The SecurityFilterChain %s is no member, and would take requests that the build has proved for others. Fix: put @ChainMember(chain = \"name\", order = FilterOrder.AUTHENTICATION, pattern = \"/its/paths/**\") on its @Bean method, in place of @Order and securityMatcher. If it comes from a library, switch it off, or if it has @ChainMember there, name its class in @ChainConfig(include = ...)."
            .formatted(chain));
  }

  private static IllegalStateException ignoring(SecurityFilterChain chain) {
    String matcher =
        chain instanceof DefaultSecurityFilterChain known
            ? known.getRequestMatcher().toString()
            : chain.toString();
    Matcher path = Pattern.compile("/[^\\s'\\],]*").matcher(matcher);
    return new IllegalStateException(
        "web.ignoring() takes %s past the chains that are members. Fix: remove it, and write @Chain(name = \"ignored\", pattern = %s, unfiltered = true). Under guards, a handler there also needs @Unguarded, or an unguarded entry if its source is not yours."
            .formatted(matcher, Text.quote(path.find() ? path.group() : "/its/paths/**")));
  }
}
