package dev.chainsmith.runtime.internal.spring;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;

/** Defines Chainsmith's own beans as plain data, so that Spring's AOT mode keeps them. */
public record Definitions(BeanDefinitionRegistry registry) {
  /** A bean made by its constructor, from other beans. */
  public void bean(String name, Class<?> type, String... references) {
    BeanDefinitionBuilder definition = infrastructure(type);
    for (String reference : references) {
      definition.addConstructorArgReference(reference);
    }
    registry.registerBeanDefinition(name, definition.getBeanDefinition());
  }

  /** A bean that is made from, and described by, the generated class's name. */
  void fromSource(String name, Class<?> type, String source) {
    BeanDefinition definition =
        infrastructure(type).addConstructorArgValue(source).getBeanDefinition();
    definition.setDescription(source);
    registry.registerBeanDefinition(name, definition);
  }

  /** A bean that a method of another one makes. */
  public void product(
      String name, Class<?> type, String maker, String method, String... arguments) {
    BeanDefinitionBuilder definition = infrastructure(type).setFactoryMethodOnBean(method, maker);
    for (String argument : arguments) {
      definition.addConstructorArgValue(argument);
    }
    registry.registerBeanDefinition(name, definition.getBeanDefinition());
  }

  /** Keeps a bean of a type that applications have too out of their injection points. */
  public void hide(String name) {
    registry.getBeanDefinition(name).setAutowireCandidate(false);
  }

  private static BeanDefinitionBuilder infrastructure(Class<?> type) {
    return BeanDefinitionBuilder.rootBeanDefinition(type)
        .setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
  }
}
