package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/** Registers {@link ChainDefinitions} for the generated class that is being imported. */
public final class ChainRegistrar implements ImportBeanDefinitionRegistrar {
  @Override
  public void registerBeanDefinitions(
      AnnotationMetadata importer, BeanDefinitionRegistry registry) {
    ConfigurableBeanFactory beans = (ConfigurableBeanFactory) registry;
    Libraries.requireSupportedVersion();
    if (Contexts.isSlice(beans) && !Contexts.servesRequests(beans)) {
      // An import on the application class also reaches slices such as @DataJpaTest.
      return;
    }
    String source = importer.getClassName();
    if (!registry.containsBeanDefinition(ChainDefinitions.BEAN_NAME)) {
      new Definitions(registry)
          .fromSource(ChainDefinitions.BEAN_NAME, ChainDefinitions.class, source);
    }
    String known = registry.getBeanDefinition(ChainDefinitions.BEAN_NAME).getDescription();
    if (!source.equals(known)) {
      throw new IllegalStateException(
          "Both "
              + known
              + " and "
              + source
              + " are in this context, and one would hide the other's chains. Fix: import one, and bring in the other's members with @ChainConfig(include = ...).");
    }
  }
}
