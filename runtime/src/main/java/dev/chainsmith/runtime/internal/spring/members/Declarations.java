package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.spring.ChainSource;
import jakarta.servlet.Filter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** The filters, matchers and claims that a generated class declares. */
public final class Declarations implements ChainSource.Beans, ChainSource.Claims {
  /** The paths of one {@code @RequireFilter}. */
  public record Requirement(String label, List<String> entries) {}

  /** The requests that one Jakarta REST handler is mapped to. */
  public record Resource(String handler, String mount, List<String> entries) {}

  /** The needs of each handler that the build saw, by its class, "#" and its method. */
  public final Map<String, String> endpoints = new HashMap<>();

  public final List<Resource> resources = new ArrayList<>();
  public final Set<String> mayMissErrorPages = new HashSet<>();
  public final List<DeclaredBean> parts = new ArrayList<>();
  public final List<String> guards = new ArrayList<>();
  public final List<String> unguarded = new ArrayList<>();

  /** The classes whose handlers the build saw. */
  public final Set<String> handlers = new HashSet<>();

  public final List<Requirement> requirements = new ArrayList<>();
  public final List<List<String>> alternatives = new ArrayList<>();
  public final Map<String, List<String>> memberMatchers = new LinkedHashMap<>();
  public final ChainSource source;

  private Declarations(ChainSource source) {
    this.source = source;
  }

  public static Declarations by(String className, @Nullable ClassLoader loader) {
    Declarations declared =
        new Declarations(
            BeanUtils.instantiateClass(
                ClassUtils.resolveClassName(className, loader), ChainSource.class));
    declared.source.declareBeans(declared);
    declared.source.declareClaims(declared);
    return declared;
  }

  public Class<?> load(String className) {
    return ClassUtils.resolveClassName(className, loader());
  }

  public ClassLoader loader() {
    return source.getClass().getClassLoader();
  }

  public boolean hasSecurityChains() {
    return parts.stream().anyMatch(DeclaredBean::isSecurityChain);
  }

  @Override
  public void filterClass(String name, boolean optional, Class<? extends Filter> type) {
    parts.add(new DeclaredBean.OfClass(name, optional, type, false));
  }

  @Override
  public void beanMethod(String name, boolean optional, String owner, String method) {
    parts.add(
        new DeclaredBean.OfBeanMethod(
            name, optional, owner, method, findBeanMethod(owner, method)));
  }

  private @Nullable Method findBeanMethod(String owner, String name) {
    try {
      return Stream.of(load(owner).getDeclaredMethods())
          .filter(method -> method.getName().equals(name) && !method.isBridge())
          .filter(method -> MergedAnnotations.from(method).isPresent(Bean.class))
          .findFirst()
          .orElse(null);
    } catch (LinkageError | IllegalArgumentException needsAnAbsentLibrary) {
      return null;
    }
  }

  @Override
  public void factoryMethod(
      String name, boolean optional, Class<?> owner, String method, String... parameterTypes) {
    Class<?>[] types = Stream.of(parameterTypes).map(this::load).toArray(Class<?>[]::new);
    try {
      parts.add(new DeclaredBean.OfFactory(name, optional, owner.getDeclaredMethod(method, types)));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(
          "Member %s (%s.%s()) is gone. Fix: compile the application again."
              .formatted(name, owner.getName(), method),
          e);
    }
  }

  @Override
  public void matcherClass(String name, Class<? extends RequestMatcher> type) {
    parts.add(new DeclaredBean.OfClass(name, false, type, true));
  }

  @Override
  public void guards(String... binaryTypeNames) {
    Collections.addAll(guards, binaryTypeNames);
  }

  @Override
  public void unguarded(String... entries) {
    Collections.addAll(unguarded, entries);
  }

  @Override
  public void handlers(String... binaryClassNames) {
    Collections.addAll(handlers, binaryClassNames);
  }

  @Override
  public void requirement(String label, String... patternEntries) {
    requirements.add(new Requirement(label, List.of(patternEntries)));
  }

  @Override
  public void alternatives(String... memberNames) {
    alternatives.add(List.of(memberNames));
  }

  @Override
  public void memberMatcher(String matcherName, String... memberNames) {
    memberMatchers.put(matcherName, List.of(memberNames));
  }

  @Override
  public void endpoints(String binaryClassName, String needs, String... methods) {
    handlers.add(binaryClassName);
    for (String method : methods) {
      endpoints.put(binaryClassName + "#" + method, needs);
    }
  }

  @Override
  public void resource(
      String binaryClassName, String handler, String mount, String... patternEntries) {
    resources.add(new Resource(binaryClassName + "#" + handler, mount, List.of(patternEntries)));
  }

  @Override
  public void mayMissErrorPages(String... memberNames) {
    Collections.addAll(mayMissErrorPages, memberNames);
  }
}
