package dev.chainsmith.runtime.internal.spring.boot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.Resource;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ClassUtils;

/** Looks for Chainsmith's annotations in class files, since they are not kept at run time. */
final class AnnotatedClasses {
  private static final List<String> DESCRIPTORS =
      List.of(
          "Ldev/chainsmith/annotations/ChainMember;", "Ldev/chainsmith/annotations/ChainConfig;");

  private AnnotatedClasses() {}

  /** Searches the classes of the application's beans, and the packages that it scans from. */
  static @Nullable String firstIn(ConfigurableApplicationContext context) {
    Set<String> locations = new LinkedHashSet<>();
    for (String name : context.getBeanDefinitionNames()) {
      Class<?> shown = context.getType(name, false);
      Class<?> type = shown == null ? Object.class : ClassUtils.getUserClass(shown);
      if (!type.getName().matches("(java|jakarta|org\\.springframework)\\..*")) {
        locations.add(ClassUtils.convertClassNameToResourcePath(type.getName()));
        if (!type.getPackageName().isEmpty()
            && MergedAnnotations.from(type).isPresent(ComponentScan.class)) {
          locations.add(ClassUtils.classPackageAsResourcePath(type) + "/**/*");
        }
      }
    }
    try {
      for (String location : locations) {
        for (Resource file : context.getResources("classpath*:" + location + ".class")) {
          String content = file.getContentAsString(ISO_8859_1);
          if (content.contains("RuntimeInvisibleAnnotations")
              && DESCRIPTORS.stream().anyMatch(content::contains)) {
            return new SimpleMetadataReaderFactory()
                .getMetadataReader(file)
                .getClassMetadata()
                .getClassName();
          }
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
