package dev.chainsmith.processor;

import com.google.auto.service.AutoService;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * Claims Chainsmith's annotations, so that {@code -Xlint:processing} has nothing to say. It must
 * come after {@link ChainProcessor}, which does the work.
 */
@AutoService(Processor.class)
@SupportedAnnotationTypes({
  "dev.chainsmith.annotations.*",
  "dev.chainsmith.runtime.SeenByKapt",
  "org.springframework.context.annotation.Configuration",
  "org.springframework.context.annotation.Import"
})
public final class ClaimingProcessor extends AbstractProcessor {
  /** Called by the compiler. */
  public ClaimingProcessor() {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // That is this class's one job.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (TypeElement annotation : annotations) {
      // Spring's annotations on the user's classes must still reach Spring's processors.
      if (annotation.getQualifiedName().toString().startsWith("org.")
          && !round.getElementsAnnotatedWith(annotation).stream()
              .allMatch(ClaimingProcessor::isGenerated)) {
        return false;
      }
    }
    return !annotations.isEmpty();
  }

  private static boolean isGenerated(Element element) {
    return element instanceof TypeElement type
        && type.getInterfaces().stream()
            .anyMatch(each -> each.toString().equals("dev.chainsmith.runtime.spring.ChainSource"));
  }
}
