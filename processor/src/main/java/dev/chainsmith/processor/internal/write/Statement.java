package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.CodeBlock;
import java.util.Collections;
import java.util.List;

/**
 * A piece of a generated method.
 *
 * @param weight about how many constants it loads, each of which costs up to ten bytes of code
 */
record Statement(CodeBlock code, int weight) {
  /** A one-line statement that loads about as many constants as it has arguments. */
  static Statement of(String format, Object... arguments) {
    return new Statement(CodeBlock.of(format + ";\n", arguments), 1 + arguments.length);
  }

  /** String literals, separated by commas at which a long line may break. */
  static CodeBlock strings(List<String> values) {
    return CodeBlock.of(
        String.join(",$W", Collections.nCopies(values.size(), "$S")), values.toArray());
  }
}
