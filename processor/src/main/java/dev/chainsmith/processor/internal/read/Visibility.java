package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** What the generated class may refer to, and what compilers would say about it. */
final class Visibility {
  private final Elements elements;
  private final Target target;
  private final @Nullable ModuleElement ownModule;

  Visibility(ProcessingEnvironment env, Inventory inventory, Target target) {
    this.elements = env.getElementUtils();
    this.target = target;
    this.ownModule = inventory.namedModule();
  }

  String generatedClass() {
    return target.type().qualifiedName();
  }

  boolean canUse(Element element) {
    String packageName = ElementQueries.packageOf(element);
    boolean samePackage = packageName.equals(target.type().packageName());
    for (Element each : withEnclosingTypes(element)) {
      Set<Modifier> modifiers = each.getModifiers();
      if (!modifiers.contains(Modifier.PUBLIC)
          && (!samePackage || modifiers.contains(Modifier.PRIVATE))) {
        return false;
      }
    }
    return samePackage || (!packageName.isEmpty() && isExported(element, packageName));
  }

  private boolean isExported(Element element, String packageName) {
    ModuleElement module = ownModule == null ? null : elements.getModuleOf(element);
    if (module == null
        || module.equals(ownModule)
        || module.isUnnamed()
        || elements.isAutomaticModule(module)) {
      return true;
    }
    return ElementFilter.exportsIn(module.getDirectives()).stream()
        .anyMatch(
            export ->
                export.getPackage().getQualifiedName().contentEquals(packageName)
                    && (export.getTargetModules() == null
                        || export.getTargetModules().contains(ownModule)));
  }

  /** The names of the warnings that using an element raises. */
  Set<String> warningsOnUse(Element element) {
    Set<String> warnings = new TreeSet<>();
    for (Element each : withEnclosingTypes(element)) {
      if (elements.isDeprecated(each)) {
        Deprecated deprecated = each.getAnnotation(Deprecated.class);
        warnings.add(deprecated != null && deprecated.forRemoval() ? "removal" : "deprecation");
      }
    }
    return Collections.unmodifiableSet(warnings);
  }

  private static List<Element> withEnclosingTypes(Element element) {
    List<Element> all = new ArrayList<>(ElementQueries.nesting(ElementQueries.typeOf(element)));
    if (!(element instanceof TypeElement)) {
      all.add(element);
    }
    return all;
  }
}
