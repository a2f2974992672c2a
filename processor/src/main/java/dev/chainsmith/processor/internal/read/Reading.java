package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.endpoints.HandlerLog;
import dev.chainsmith.processor.internal.read.endpoints.OwnTypes;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads one application's annotations, and knows where each of them stands. */
public final class Reading {
  private final ProcessingEnvironment env;
  private final Inventory inventory;
  private final List<Finding> findings;
  private final List<TypeElement> ownTypes;
  private final AnnotationUses uses;
  private final @Nullable AnnotationUse config;
  private final HandlerLog handlers = new HandlerLog();

  public Reading(
      ProcessingEnvironment env,
      Inventory inventory,
      List<TypeElement> ownTypes,
      List<Finding> findings) {
    this.env = env;
    this.inventory = inventory;
    this.ownTypes = ownTypes;
    this.findings = findings;
    uses = new AnnotationUses(ownTypes, findings);
    config = onlyConfig();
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
                      + ElementQueries.describe(configs.get(i).element)
                      + ", and another on "
                      + ElementQueries.describe(configs.get(0).element)
                      + ".")
              .fix("merge them into one."));
    }
    return configs.isEmpty() ? null : configs.get(0);
  }

  /** The top-level types that any annotation was read from, those of libraries too. */
  public Set<String> typesRead() {
    return uses.topLevelNames();
  }

  /** Every annotation that was read. */
  public List<AnnotationUse> annotations() {
    return Collections.unmodifiableList(uses.all());
  }

  /** Every type, nested ones too, whose change or removal may alter the outcome. */
  public List<TypeElement> inputs() {
    Set<TypeElement> types = new HashSet<>(ownTypes);
    types.addAll(uses.included());
    for (AnnotationUse use : uses.all()) {
      types.add(ElementQueries.typeOf(use.element));
      types.addAll(Supertypes.above(ElementQueries.typeOf(use.element), base -> true));
    }
    return NestedTypes.readableWithNested(types);
  }

  /**
   * The class to generate. Empty if nothing is annotated.
   *
   * @param forTests whether these are the tests of an application that has chains of its own
   * @param isTaken whether a name is that of a class that must not be hidden
   */
  public Optional<Target> target(boolean forTests, Predicate<String> isTaken) {
    if (ownTypes.isEmpty()) {
      return Optional.empty();
    }
    Target bare = new TargetChoice(inventory, forTests, isTaken, findings).choose(ownTypes, config);
    Visibility visibility = new Visibility(env, inventory, bare);
    return Optional.of(
        bare.including(
            NestedTypes.readableWithNested(uses.included()).stream()
                .filter(visibility::canUse)
                .map(ElementQueries::javaType)
                .toList()));
  }

  /** Empty if a reported fault hides some of them. */
  public Optional<Declarations> declarations(Target target, OwnTypes own) {
    return uses.areReadable()
        ? Optional.of(
            new DeclarationReader(env, inventory, target, findings)
                .read(uses, config, own, handlers))
        : Optional.empty();
  }

  /** What {@link #declarations} took the endpoints from. */
  public HandlerLog handlers() {
    return handlers;
  }

  /** Null for a site that is nowhere. */
  public @Nullable AnnotationUse annotationAt(Site site) {
    return uses.at(site);
  }
}
