package dev.chainsmith.processor.internal.history;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.host.ClassAudit;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** Refuses the declarations in Java that javac compiles after kapt, and that kapt did not show. */
public final class LateTypes implements ClassAudit {
  private final Set<String> shown;

  public LateTypes(Seen seen) {
    shown = Set.copyOf(seen.get(Seen.Fact.TYPE));
  }

  @Override
  public Optional<Finding> ofAnnotation(String topLevelName, boolean inLocalClass) {
    if (inLocalClass) {
      return Optional.of(Staleness.inLocalClass());
    }
    return shown.contains(topLevelName)
        ? Optional.empty()
        : Optional.of(
            Key.INCOMPLETE_BUILD
                .at(
                    Site.NOWHERE,
                    topLevelName
                        + " was not shown to the processor by kapt, so the chains lack it.")
                .fix("give kapt its source folder, or the processor that generates it."));
  }

  @Override
  public Optional<Finding> ofGeneratedSource(String name) {
    return Optional.empty();
  }

  /** The check at start-up judges each handler that this pass has not listed as proved. */
  @Override
  public Optional<Finding> ofEndpoints(TypeElement type) {
    return Optional.empty();
  }
}
