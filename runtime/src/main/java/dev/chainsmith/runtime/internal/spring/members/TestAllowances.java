package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Slices;
import java.lang.System.Logger.Level;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** What a test may do that a server may not. Nothing, but under {@code MockServletContext}. */
public final class TestAllowances {
  private static final String CHAIN = "org.springframework.security.web.SecurityFilterChain";
  private static final List<String> MARKS_OF_A_TEST =
      List.of(
          "org.springframework.boot.test.context.TestComponent",
          "org.springframework.test.context.BootstrapWith",
          "org.springframework.test.context.ContextConfiguration");

  /** Where Maven, Gradle and the IDEs put the classes of tests. */
  private static final Pattern TEST_FOLDER =
      Pattern.compile("file:.*/(test-classes|test|test/classes|[a-z]+Test)/");

  public final boolean isTest;
  private final DefaultListableBeanFactory beans;
  private final Declarations declared;

  /** The security chains that a slice does without, each with the reason. */
  private final Map<String, String> leftOut = new TreeMap<>();

  public TestAllowances(
      ApplicationContext context, DefaultListableBeanFactory beans, Declarations declared) {
    this.beans = beans;
    this.declared = declared;
    isTest = Deployment.of(context) == Deployment.TEST;
    if (isTest && Contexts.isSlice(beans) && declared.hasSecurityChains()) {
      findThoseLeftOut();
    }
  }

  private void findThoseLeftOut() {
    BeanSearch search = new BeanSearch(beans, declared);
    List<String> others =
        new ArrayList<>(List.of(beans.getBeanNamesForType(declared.load(CHAIN), true, false)));
    declared.parts.forEach(part -> others.removeAll(search.declaredFor(part)));
    boolean hasItsOwn = others.stream().anyMatch(this::isBeanOfATest);
    for (DeclaredBean part : declared.parts) {
      if (part instanceof DeclaredBean.OfBeanMethod method && part.isSecurityChain()) {
        if (hasItsOwn) {
          leftOut.put(part.name(), "has a SecurityFilterChain of its own");
        } else if (!beans.containsBean(DeclaredBean.SPRING_SECURITYS_PROXY)) {
          leftOut.put(part.name(), "has no Spring Security");
        } else if (Slices.excludes(beans, method.owner())) {
          leftOut.put(part.name(), "excludes " + method.owner());
        }
      }
    }
  }

  /** Whether a member is a security chain that does not run here, and that no endpoint needs. */
  public boolean leavesOut(String member) {
    return leftOut.containsKey(member);
  }

  /** Without us a slice would not have their configuration, so it may lack what that needs. */
  public void removeThoseLeftOut() {
    if (leftOut.isEmpty()) {
      return;
    }
    BeanSearch search = new BeanSearch(beans, declared);
    for (DeclaredBean part : declared.parts) {
      if (leavesOut(part.name())) {
        Log.LOGGER.log(
            Level.WARNING,
            "Member %s does not run in this test, which %s."
                .formatted(part.label(), leftOut.get(part.name())));
        for (String name : search.declaredFor(part)) {
          if (beans.containsBeanDefinition(name)) {
            createOnlyOnDemand(beans.getBeanDefinition(name).getFactoryBeanName());
            beans.removeBeanDefinition(name);
          }
        }
      }
    }
  }

  private void createOnlyOnDemand(@Nullable String configuration) {
    for (String name : configuration == null ? new String[0] : beans.getBeanDefinitionNames()) {
      BeanDefinition definition = beans.getBeanDefinition(name);
      if (name.equals(configuration)
          || Objects.equals(configuration, definition.getFactoryBeanName())) {
        definition.setLazyInit(true);
      }
    }
  }

  public boolean isBeanOfATest(String name) {
    MethodMetadata method =
        beans.containsBeanDefinition(name)
                && beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
            ? definition.getFactoryMethodMetadata()
            : null;
    return method != null && isClassOfATest(method.getDeclaringClassName());
  }

  /** Whether this is a test, and no server will have the class. */
  public boolean isClassOfATest(String className) {
    if (!isTest || !ClassUtils.isPresent(className, beans.getBeanClassLoader())) {
      return false;
    }
    Class<?> type = ClassUtils.resolveClassName(className, beans.getBeanClassLoader());
    String folder = folderOf(type);
    return (TEST_FOLDER.matcher(folder).matches()
            && !folder.equals(folderOf(declared.source.getClass())))
        || isMarked(type);
  }

  private static boolean isMarked(@Nullable Class<?> type) {
    return type != null
        && (MARKS_OF_A_TEST.stream().anyMatch(MergedAnnotations.from(type)::isPresent)
            || isMarked(type.getEnclosingClass()));
  }

  private static String folderOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }
}
