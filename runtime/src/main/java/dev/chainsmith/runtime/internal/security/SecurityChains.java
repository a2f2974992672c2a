package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.EmptyRegistrations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.Filter;
import java.lang.System.Logger.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.function.SingletonSupplier;

/** Makes members of {@code SecurityFilterChain} beans, and sees that there are no others. */
public final class SecurityChains implements BeanPostProcessor {
  public static final String BEAN_NAME = "chainsmithSecurityChains";

  private final MemberBeans members;
  private final Supplier<Filter> springsProxy;
  private final Supplier<Map<DeclaredBean, SecurityMember>> live =
      SingletonSupplier.of(this::findLive);

  public SecurityChains(MemberBeans members) {
    this.members = members;
    springsProxy =
        SingletonSupplier.of(() -> members.beans.getBean(SpringsChains.PROXY, Filter.class));
  }

  private Map<DeclaredBean, SecurityMember> findLive() {
    Supplier<Router> router = SingletonSupplier.of(members::router);
    Map<DeclaredBean, SecurityMember> found = new LinkedHashMap<>();
    for (DeclaredBean part : members.securityChains()) {
      found.put(part, new SecurityMember(part.name(), router, springsProxy));
    }
    members.declared.alternatives.stream()
        .filter(names -> names.stream().noneMatch(members.test()::leavesOut))
        .forEach(names -> requireOne(names, named(found, names)));
    return found;
  }

  private static List<SecurityMember> named(
      Map<DeclaredBean, SecurityMember> live, List<String> names) {
    return live.entrySet().stream()
        .filter(each -> names.contains(each.getKey().name()))
        .map(Map.Entry::getValue)
        .toList();
  }

  public List<SecurityMember> named(List<String> names) {
    return named(live.get(), names);
  }

  private static void requireOne(List<String> names, List<SecurityMember> present) {
    if (present.size() != 1) {
      throw new IllegalStateException(
          "The members %s are alternatives, of which exactly one must be there, but %s. Fix: give them conditions that exclude each other and leave no gap, such as @Profile(\"dev\") and @Profile(\"!dev\")."
              .formatted(names, present.isEmpty() ? "none is" : present + " are"));
    }
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (name.equals(BootFilters.SPRING_SECURITYS) && !live.get().isEmpty()) {
      return EmptyRegistrations.filter(SpringsChains.PROXY, members.context());
    }
    if (!SpringsChains.isChain(bean)
        || !Contexts.servesRequests(members.beans)
        || live.get().isEmpty()) {
      return bean;
    }
    for (Map.Entry<DeclaredBean, SecurityMember> member : live.get().entrySet()) {
      if (members.beanOf(member.getKey()).equals(Optional.of(name))) {
        return member.getValue().adopt(bean);
      }
    }
    if (members.test().isBeanOfATest(name)) {
      throw new IllegalStateException(
          "The test's SecurityFilterChain %s is no member, and only in a slice does it take the members' place. Fix: make the test a @WebMvcTest, or remove that bean and write @AutoConfigureMockMvc(addFilters = false)."
              .formatted(name));
    }
    throw SpringsChains.noMember("bean " + name);
  }

  public void addTo(FilterChainProxy.Builder proxy) {
    live.get().forEach((part, member) -> proxy.filter(part.name(), member));
    members.declared.memberMatchers.forEach(
        (matcher, names) -> {
          List<SecurityMember> asked = named(names);
          proxy.matcher(
              matcher, request -> asked.stream().anyMatch(member -> member.takes(request)));
        });
  }

  public void start() {
    AbsentChains.warn(members);
    if (live.get().isEmpty()) {
      return;
    }
    if (!members.beans.containsBean(SpringsChains.PROXY)) {
      throw live.get()
          .keySet()
          .iterator()
          .next()
          .fault(
              " needs the bean "
                  + SpringsChains.PROXY
                  + ". Fix: put @EnableWebSecurity on a configuration class.");
    }
    SpringsChains.requireExactly(springsProxy.get(), live.get().values());
    live.get().forEach(this::warnOfIgnoredMatcher);
    if (Deployment.bootRegistersFilters(members.context())) {
      DispatcherTypesSetting.applyTo(live.get().values(), members);
    }
  }

  private void warnOfIgnoredMatcher(DeclaredBean part, SecurityMember member) {
    if (member.hasOwnMatcher()
        && members.declared.memberMatchers.values().stream()
            .noneMatch(names -> names.contains(part.name()))) {
      Log.LOGGER.log(
          Level.WARNING,
          "Member "
              + part.label()
              + " has a securityMatcher, which is not asked: it runs on all that is routed to it."
              + " Fix: remove the securityMatcher, or add matcher = SecurityFilterChain.class to its @Chain.");
    }
  }
}
