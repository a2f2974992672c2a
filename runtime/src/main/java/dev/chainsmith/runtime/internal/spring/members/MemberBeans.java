package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import jakarta.servlet.Filter;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Component;

/** Decides, once, which bean each member and matcher is. */
public final class MemberBeans implements ApplicationContextAware {
  public static final String BEAN_NAME = "chainsmithMembers";

  public final Declarations declared;
  public final DefaultListableBeanFactory beans;
  private final Map<String, Optional<String>> decided = new ConcurrentHashMap<>();
  private @Nullable BeanSearch search;
  private @Nullable ApplicationContext context;
  private @Nullable Server server;
  private @Nullable TestAllowances test;

  public MemberBeans(String source, ConfigurableListableBeanFactory beans) {
    this.beans = (DefaultListableBeanFactory) beans;
    declared = Declarations.by(source, beans.getBeanClassLoader());
  }

  @Override
  public void setApplicationContext(ApplicationContext context) {
    this.context = context;
    server = new Server(context);
    test = new TestAllowances(context, beans, declared);
  }

  public TestAllowances test() {
    return Objects.requireNonNull(test);
  }

  public ApplicationContext context() {
    return Objects.requireNonNull(context);
  }

  public Server server() {
    return Objects.requireNonNull(server);
  }

  public FilterChainProxy proxy() {
    return beans.getBean(FilterChainProxy.NAME, FilterChainProxy.class);
  }

  public Router router() {
    return ChainViews.routerOf(proxy());
  }

  /** The name of its bean, or empty if it is switched off. */
  public Optional<String> beanOf(DeclaredBean part) {
    Optional<String> name = decided.get(part.name());
    if (name == null) {
      name = Optional.ofNullable(decide(part));
      decided.put(part.name(), name);
    }
    return name;
  }

  /** The Spring Security chains that are switched on. */
  public List<DeclaredBean> securityChains() {
    return declared.parts.stream()
        .filter(part -> part.isSecurityChain() && beanOf(part).isPresent())
        .toList();
  }

  private @Nullable String decide(DeclaredBean part) {
    if (test().leavesOut(part.name())) {
      return null;
    }
    search = search == null ? new BeanSearch(beans, declared) : search;
    Set<String> names = search.declaredFor(part);
    Map<String, Class<?>> related = new TreeMap<>();
    if (part instanceof DeclaredBean.OfClass) {
      related.putAll(search.instancesOf(part));
      search
          .disguised(part, name -> !related.containsKey(name) && isAboutToBeCreated(name))
          .forEach(related::putIfAbsent);
      related.forEach(
          (name, type) -> {
            if (BeanSearch.isOwnClass(part, type)) {
              names.add(name);
            }
          });
    }
    if (names.isEmpty()) {
      names.addAll(subclassesInPlaceOf(part, related));
    }
    if (names.size() > 1) {
      throw part.fault(
          " could be any of the beans "
              + names
              + ". Fix: keep one, or move @ChainMember from the class to each @Bean method.");
    }
    if (!names.isEmpty()) {
      return names.iterator().next();
    }
    String replacement = search.replacing(part);
    if (replacement != null) {
      Log.LOGGER.log(
          Level.WARNING,
          "Member "
              + part.label()
              + " is replaced by the bean that overrides its own, "
              + replacement);
      return replacement;
    }

    return beans.containsLocalBean(part.ownBeanName()) ? part.ownBeanName() : null;
  }

  /** One that was declared for the purpose stands in. One that a scan found may be any filter. */
  private static List<String> subclassesInPlaceOf(
      DeclaredBean part, Map<String, Class<?>> subclasses) {
    List<String> names = new ArrayList<>();
    String type = part.type().getSimpleName();
    subclasses.forEach(
        (name, subclass) -> {
          String cause =
              " has no bean of its own, but the bean %s is of its subclass %s"
                  .formatted(name, subclass.getName());
          String fix =
              " Fix: if that is meant to take its place, declare it only by a @Bean method that returns %s. If it is another filter, make %s a @Component."
                  .formatted(type, type);
          if (!MergedAnnotations.from(subclass).isPresent(Component.class)) {
            Log.LOGGER.log(
                Level.WARNING,
                "Member " + part.label() + cause + ", which runs in its place." + fix);
            names.add(name);
          } else if (!(part instanceof DeclaredBean.OfClass plain
              && plain.optional()
              && plain.isComponent())) {
            throw part.fault(cause + ", which may not do its job." + fix);
          }
        });
    return names;
  }

  /** No bean is created only to be looked at. */
  private boolean isAboutToBeCreated(String name) {
    if (!beans.containsBeanDefinition(name)) {
      return false;
    }
    if (Deployment.bootRegistersFilters(context()) && beans.isTypeMatch(name, Filter.class)) {
      return !BootFilters.isLeftToADelegatingProxy(beans, name);
    }
    BeanDefinition definition = beans.getMergedBeanDefinition(name);
    return definition.isSingleton() && !definition.isLazyInit();
  }

  /** Once the singletons exist, each shows its class, whatever it was declared as. */
  public void checkNoneWasMissed() {
    BeanSearch again = new BeanSearch(beans, declared);
    for (DeclaredBean part : declared.parts) {
      for (String name : again.declaredFor(part)) {
        if (!beanOf(part).equals(Optional.of(name))) {
          throw part.fault(
              " would not use the bean " + name + ". Fix: declare its class as the return type.");
        }
      }
    }
  }
}
