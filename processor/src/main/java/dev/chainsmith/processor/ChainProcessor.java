package dev.chainsmith.processor;

import com.google.auto.service.AutoService;
import dev.chainsmith.processor.internal.Pass;
import dev.chainsmith.processor.internal.history.RememberedTypes;
import dev.chainsmith.processor.internal.host.BaselineOption;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.host.ProcessorDiscovery;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Proves the declared chains right, and generates their configuration class.
 *
 * <p>It asks to see every compilation, and claims nothing, because a file that has just lost its
 * last annotation changes the chains too.
 */
@AutoService(Processor.class)
public final class ChainProcessor extends AbstractProcessor {
  private final ProcessorDiscovery discovery = ProcessorDiscovery.ofCaller();
  private @Nullable Host host;
  private @Nullable Pass pass;

  /** Called by the compiler. */
  public ChainProcessor() {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(BaselineOption.NAME);
  }

  /**
   * Gradle tracks the annotated types itself, and would recompile everything each time that it saw
   * an {@code @Override} shown to an aggregating processor.
   */
  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return isInitialized() && Host.isGradle(processingEnv)
        ? RememberedTypes.ANNOTATIONS
        : Set.of("*");
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (host == null) {
      host = new Host(processingEnv, round.getRootElements(), discovery);
    }
    if (pass == null) {
      pass = Pass.startingWith(round, processingEnv, host);
    }
    pass.process(round);
    if (round.processingOver() && host.isIde()) {
      pass = null;
    }
    return false;
  }
}
