package dev.chainsmith.processor.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.eclipse.jdt.internal.compiler.apt.model.ElementImpl;

/** The Eclipse compiler. */
final class Ecj extends HostCompiler {
  private final Class<ElementImpl> elementClass = ElementImpl.class;

  private Ecj(ProcessingEnvironment env) {
    super(env);
  }

  static HostCompiler of(ProcessingEnvironment env) {
    return new Ecj(env);
  }

  @Override
  Optional<Path> sourceOf(TypeElement type) {
    return Optional.of(type)
        .filter(elementClass::isInstance)
        .map(element -> elementClass.cast(element).getFileName())
        .filter(name -> name.endsWith(".java"))
        .map(name -> Path.of(name).toAbsolutePath().normalize())
        .filter(Files::exists);
  }
}
