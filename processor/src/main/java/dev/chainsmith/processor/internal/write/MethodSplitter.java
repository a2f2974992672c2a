package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Moves long method bodies into classes of their own, since the JVM limits both in size. */
final class MethodSplitter {
  static final int MAX_WEIGHT = 2000;

  final List<TypeSpec> classes = new ArrayList<>();
  private final ClassName outer;

  MethodSplitter(ClassName outer) {
    this.outer = outer;
  }

  /** The statements themselves if they are few, or else calls that run them in order. */
  CodeBlock body(String name, ParameterSpec parameter, List<Statement> statements) {
    List<CodeBlock> blocks = new ArrayList<>();
    CodeBlock.Builder block = CodeBlock.builder();
    int weight = 0;
    for (Statement statement : statements) {
      if (weight > 0 && weight + statement.weight() > MAX_WEIGHT) {
        blocks.add(block.build());
        block = CodeBlock.builder();
        weight = 0;
      }
      block.add(statement.code());
      weight += statement.weight();
    }
    if (blocks.isEmpty()) {
      return block.build();
    }
    blocks.add(block.build());
    CodeBlock.Builder calls = CodeBlock.builder();
    for (int i = 0; i < blocks.size(); i++) {
      ClassName part = outer.nestedClass(name + (i + 1));
      classes.add(
          TypeSpec.classBuilder(part)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .addMethod(
                  MethodSpec.methodBuilder("addTo")
                      .addModifiers(Modifier.STATIC)
                      .addParameter(parameter)
                      .addCode(blocks.get(i))
                      .build())
              .build());
      calls.addStatement("$T.addTo($N)", part, parameter);
    }
    return calls.build();
  }
}
