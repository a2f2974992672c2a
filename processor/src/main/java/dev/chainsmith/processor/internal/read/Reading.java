package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Target;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads one application's annotations, and later reports findings at their places. */
public final class Reading {
  private final ProcessingEnvironment env;
  private final Inventory inventory;
  private final List<Finding> findings;
  private final List<TypeElement> ownTypes;
  private final AnnotationUses uses;
  private final @Nullable AnnotationUse config;
  private final @Nullable Target target;
  private final Leftovers leftovers;

  public Reading(ProcessingEnvironment env, Inventory inventory, List<Finding> findings)
      throws IOException {
    this.env = env;
    this.inventory = inventory;
    this.findings = findings;
    leftovers = new Leftovers(inventory, findings);
    ownTypes = inventory.resolve(findings);
    uses = new AnnotationUses(ownTypes, findings);
    Set<String> typesRead = uses.topLevelNames();
    typesRead.forEach(inventory.audit::accountFor);
    if (findings.isEmpty()) {
      leftovers.checkNoUnknownClass(typesRead);
    }
    boolean complete = findings.stream().noneMatch(each -> each.key() == Key.INCOMPLETE_BUILD);
    config = onlyConfig();
    target =
        ownTypes.isEmpty() || !complete
            ? null
            : new TargetChoice(inventory, findings).choose(ownTypes, config);
    if (findings.isEmpty()) {
      leftovers.checkNoStaleClass(target);
    }
  }

  public Leftovers leftovers() {
    return leftovers;
  }

  private @Nullable AnnotationUse onlyConfig() {
    List<AnnotationUse> configs = uses.ofKind(AnnotationKind.CONFIG);
    configs.removeIf(use -> use.includedAt != null);
    for (int i = 1; i < configs.size(); i++) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  configs.get(i).site,
                  "There is a @ChainConfig on "
                      + Elementary.describe(configs.get(i).element)
                      + ", and another on "
                      + Elementary.describe(configs.get(0).element)
                      + ".")
              .fix("merge them into one."));
    }
    return configs.isEmpty() ? null : configs.get(0);
  }

  /** Empty if there are none, or if a reported fault hides some of them. */
  public Optional<Declarations> declarations() {
    return target == null || !uses.areReadable()
        ? Optional.empty()
        : Optional.of(new DeclarationReader(env, inventory, target, findings).read(uses, config));
  }

  public @Nullable Target target() {
    return target;
  }

  public Element[] annotatedTypes() {
    return ownTypes.toArray(new Element[0]);
  }

  public void report() {
    new Reporter(env, inventory, uses).report(findings);
  }
}
