package dev.chainsmith.runtime.spring;

import dev.chainsmith.runtime.internal.spring.ChainRegistrar;
import dev.chainsmith.runtime.internal.spring.SliceImports;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Turns the {@link ChainSource} that imports it into a proxy bean. It is public for generated code;
 * an application only imports that class.
 */
@SuppressWarnings("exports") // Users need not have Spring.
public final class ChainImport implements ImportSelector {
  /** Called by Spring. */
  public ChainImport() {}

  @Override
  public String[] selectImports(AnnotationMetadata importer) {
    return new String[] {ChainRegistrar.class.getName(), SliceImports.class.getName()};
  }
}
