package dev.chainsmith.builds;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Another processor. In each round it generates the sources in the folder of that round's name. */
@SupportedAnnotationTypes("*")
@SupportedOptions("script")
public final class ScriptedProcessor extends AbstractProcessor {
  private int rounds;

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    rounds++;
    Path folder =
        Path.of(
            processingEnv.getOptions().get("script"),
            round.processingOver() ? "last" : String.valueOf(rounds));
    try {
      for (Path file : Files.exists(folder) ? new SourceTree(folder).files() : List.<Path>of()) {
        String name = "app." + file.getFileName().toString().replace(".java", "");
        try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
          out.write(Files.readString(file));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return false;
  }
}
