package dev.chainsmith.processor.internal.read;

import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The types that a compilation can see, as the module that gets the chains sees them. */
public final class Inventory {
  private final Elements elements;
  private final @Nullable String moduleName;

  public Inventory(Elements elements, Set<? extends Element> firstRoots) {
    this.elements = elements;
    moduleName = moduleOf(firstRoots);
  }

  /** Where several modules are compiled at once, the chains belong to the annotated one. */
  private @Nullable String moduleOf(Set<? extends Element> roots) {
    ModuleElement chosen = null;
    for (Element root : roots) {
      ModuleElement module = elements.getModuleOf(root);
      if (module == null || module.isUnnamed()) {
        return null;
      }
      if (root instanceof TypeElement type && !AnnotationKind.annotatedWithin(type).isEmpty()) {
        return module.getQualifiedName().toString();
      }
      chosen = chosen == null ? module : chosen;
    }
    return chosen == null ? null : chosen.getQualifiedName().toString();
  }

  /** Null outside a named module. */
  public @Nullable String moduleName() {
    return moduleName;
  }

  @Nullable ModuleElement namedModule() {
    return moduleName == null ? null : elements.getModuleElement(moduleName);
  }

  public boolean isInOwnModule(TypeElement type) {
    ModuleElement module = moduleName == null ? null : elements.getModuleOf(type);
    return module == null || module.getQualifiedName().toString().equals(moduleName);
  }

  public boolean hasSpring() {
    return find("org.springframework.context.annotation.Configuration") != null;
  }

  public @Nullable TypeElement find(String name) {
    ModuleElement module = namedModule();
    return module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name);
  }
}
