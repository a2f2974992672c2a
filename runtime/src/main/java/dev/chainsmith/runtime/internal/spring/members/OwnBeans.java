package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.core.type.filter.TypeFilter;

/** Defines a bean for each member and matcher that the application has left to us. */
public final class OwnBeans {
  private final DefaultListableBeanFactory beans;
  private final Declarations declared;
  private final Conditions conditions;

  public OwnBeans(DefaultListableBeanFactory beans, Declarations declared) {
    this.beans = beans;
    this.declared = declared;
    conditions = new Conditions(beans);
  }

  public void define() {
    BeanSearch search = new BeanSearch(beans, declared);
    for (DeclaredBean part : declared.parts) {
      if (part instanceof DeclaredBean.OfFactory factory
          && conditions.holdAround(factory.method())) {
        defineFromFactory(factory);
      } else if (part instanceof DeclaredBean.OfClass plain
          && search.instancesOf(part).isEmpty()
          && search.replacing(part) == null
          && !isSwitchedOff(plain)) {
        defineFromClass(plain);
      }
    }
  }

  private boolean isSwitchedOff(DeclaredBean.OfClass part) {
    if (part.optional()
        && !part.isComponent()
        && !MergedAnnotations.from(part.type()).isPresent(Conditional.class)) {
      // A configuration class that is switched off leaves no trace, so none can be ruled out.
      return true;
    }
    return !conditions.holdFor(part.type())
        || hasConditionalBeanMethod(part.type())
        || (part.optional() && part.isComponent() && isExcludedByTest(part.type()));
  }

  private boolean hasConditionalBeanMethod(Class<?> type) {
    for (String name : beans.getBeanDefinitionNames()) {
      if (beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
          && definition.getFactoryMethodName() == null) {
        for (MethodMetadata method :
            definition.getMetadata().getAnnotatedMethods(Bean.class.getName())) {
          if (method.getReturnTypeName().equals(type.getName())
              && method.isAnnotated(Conditional.class.getName())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** A slice's filters, such as those of {@code @WebMvcTest(excludeFilters)}, are singletons. */
  private boolean isExcludedByTest(Class<?> type) {
    MetadataReaderFactory readers = new SimpleMetadataReaderFactory(beans.getBeanClassLoader());
    try {
      for (String name : Contexts.isSlice(beans) ? beans.getSingletonNames() : new String[0]) {
        if (beans.getSingleton(name) instanceof TypeFilter filter
            && filter.match(readers.getMetadataReader(type.getName()), readers)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void defineFromClass(DeclaredBean.OfClass part) {
    if (part.isComponent() && !part.isMatcher() && Contexts.servesRequests(beans)) {
      Log.LOGGER.log(
          Level.WARNING,
          "Member "
              + part.label()
              + " was excluded or not scanned, but its chains need it, so it runs all the same."
              + " To replace it, define a bean of its type. To leave it out, mark it"
              + " optional = true and switch it off with a profile or condition.");
    }
    // Lazy, since a bean that was declared as a mere Filter may yet turn out to be this member.
    new AnnotatedBeanDefinitionReader(beans, Contexts.environment(beans))
        .registerBean(
            part.type(),
            part.ownBeanName(),
            null,
            definition -> {
              definition.setLazyInit(true);
              definition.setFallback(true);
            });
  }

  private void defineFromFactory(DeclaredBean.OfFactory part) {
    RootBeanDefinition definition = new RootBeanDefinition(part.method().getDeclaringClass());
    definition.setUniqueFactoryMethodName(part.method().getName());
    definition.setResolvedFactoryMethod(part.method());
    definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
    definition.setFallback(true);
    definition.setLazyInit(true);
    beans.registerBeanDefinition(part.ownBeanName(), definition);
  }
}
