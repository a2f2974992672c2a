package dev.chainsmith.runtime.internal.spring;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/** Registers {@link ChainDefinitions} for the generated class that is being imported. */
public final class ChainRegistrar implements ImportBeanDefinitionRegistrar {
  @Override
  public void registerBeanDefinitions(
      AnnotationMetadata importer, BeanDefinitionRegistry registry) {
    String source = importer.getClassName();
    if (!registry.containsBeanDefinition(ChainDefinitions.BEAN_NAME)) {
      registry.registerBeanDefinition(
          ChainDefinitions.BEAN_NAME,
          BeanDefinitionBuilder.rootBeanDefinition(ChainDefinitions.class)
              .addConstructorArgValue(source)
              .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
              .getBeanDefinition());
      return;
    }
    Object known =
        registry
            .getBeanDefinition(ChainDefinitions.BEAN_NAME)
            .getConstructorArgumentValues()
            .getIndexedArgumentValues()
            .values()
            .iterator()
            .next()
            .getValue();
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
