package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Slices;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.annotation.DeferredImportSelector;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * In a test slice such as {@code @WebMvcTest}, brings back the configuration classes that hold
 * members. Their conditions still apply. It is deferred because such a class may import ours.
 */
public final class SliceImports implements DeferredImportSelector, Ordered {
  private final ConfigurableBeanFactory beans;

  public SliceImports(BeanFactory beans) {
    this.beans = (ConfigurableBeanFactory) beans;
  }

  @Override
  public String[] selectImports(AnnotationMetadata importer) {
    Set<String> owners = new LinkedHashSet<>();
    if (Contexts.isSlice(beans) && Contexts.servesRequests(beans)) {
      for (DeclaredBean part :
          Declarations.by(importer.getClassName(), beans.getBeanClassLoader()).parts) {
        if (part instanceof DeclaredBean.OfBeanMethod bean
            && bean.method() != null
            && isScanned(bean.owner())
            && !(part.isSecurityChain() && Slices.excludes(beans, bean.owner()))) {
          owners.add(bean.owner());
        }
      }
    }
    return owners.toArray(new String[0]);
  }

  private boolean isScanned(String className) {
    MergedAnnotations annotations =
        MergedAnnotations.from(ClassUtils.resolveClassName(className, beans.getBeanClassLoader()));
    return annotations.isPresent(Component.class)
        && !annotations.isPresent("org.springframework.boot.autoconfigure.AutoConfiguration")
        && !annotations.isPresent("org.springframework.boot.SpringBootConfiguration");
  }

  /** Ahead of auto-configuration, as the application's own classes are. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
