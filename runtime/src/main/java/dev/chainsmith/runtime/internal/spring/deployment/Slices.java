package dev.chainsmith.runtime.internal.spring.deployment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.Collection;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ReflectionUtils;

/** What a test slice has asked for. */
public final class Slices {
  private Slices() {}

  /**
   * Whether its {@code excludeFilters} name a class. Boot's public answer does not tell that from a
   * class which the slice only does not include. False where it cannot be read.
   */
  public static boolean excludes(ConfigurableBeanFactory beans, String className) {
    MetadataReaderFactory readers = new SimpleMetadataReaderFactory(beans.getBeanClassLoader());
    for (String name : beans.getSingletonNames()) {
      if (Contexts.isSlicesFilter(name)
          && PrivateState.field(PrivateState.field(beans.getSingleton(name), "this$0"), "filters")
              instanceof Collection<?> filters
          && filters.stream().anyMatch(filter -> excludes(filter, className, readers))) {
        return true;
      }
    }
    return false;
  }

  private static boolean excludes(Object filter, String className, MetadataReaderFactory readers) {
    Method exclude =
        PrivateState.method(filter, "exclude", MetadataReader.class, MetadataReaderFactory.class);
    try {
      return exclude != null
          && Boolean.TRUE.equals(PrivateState.get(filter, "hasAnnotation"))
          && Boolean.TRUE.equals(
              ReflectionUtils.invokeMethod(
                  exclude, filter, readers.getMetadataReader(className), readers));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
