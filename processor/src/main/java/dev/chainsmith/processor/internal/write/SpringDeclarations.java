package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Origin;
import dev.chainsmith.processor.internal.model.Target;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** What makes the generated class a Spring configuration. */
final class SpringDeclarations {
  private static final String CONTEXT = "org.springframework.context.annotation";
  private static final String INTEGRATION = "dev.chainsmith.runtime.spring";
  private static final ClassName SOURCE = ClassName.get(INTEGRATION, "ChainSource");

  private SpringDeclarations() {}

  static void addConstructorAndAnnotations(TypeSpec.Builder type, Target.Spring spring) {
    if (spring == Target.Spring.BY_IMPORT_OR_SCAN) {
      type.addAnnotation(
          AnnotationSpec.builder(ClassName.get(CONTEXT, "Configuration"))
              .addMember("proxyBeanMethods", "false")
              .build());
    }
    type.addAnnotation(
            AnnotationSpec.builder(ClassName.get(CONTEXT, "Import"))
                .addMember("value", "$T.class", ClassName.get(INTEGRATION, "ChainImport"))
                .build())
        .addSuperinterface(SOURCE)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc("Called by Spring.\n")
                .addModifiers(Modifier.PUBLIC)
                .build());
  }

  static List<MethodSpec> methods(Declarations declarations, MethodSplitter parts) {
    List<Statement> beans = new ArrayList<>();
    declarations.members().forEach(member -> beans.add(declare(member)));
    for (Component matcher : declarations.matchers()) {
      if (matcher.asked().isEmpty()) {
        beans.add(
            Statement.of(
                "beans.matcherClass($S, $T.class)",
                matcher.name(),
                Types.raw(matcher.origin().type())));
      }
    }
    ParameterSpec parameter = ParameterSpec.builder(SOURCE.nestedClass("Beans"), "beans").build();
    List<MethodSpec> methods =
        new ArrayList<>(
            List.of(
                overriding("declareBeans", parameter)
                    .addCode(parts.body("Beans", parameter, beans))
                    .build(),
                overriding("declareChains", Types.PROXY_PARAMETER)
                    .addStatement("addChains(proxy)")
                    .build()));
    List<Statement> claims = ClaimStatements.of(declarations);
    if (!claims.isEmpty()) {
      ParameterSpec receiver =
          ParameterSpec.builder(SOURCE.nestedClass("Claims"), "claims").build();
      methods.add(
          overriding("declareClaims", receiver)
              .addCode(parts.body("Claims", receiver, claims))
              .build());
    }
    return methods;
  }

  private static Statement declare(Member member) {
    Origin origin = member.component().origin();
    Origin.Method method = origin.method();
    if (method == null) {
      return Statement.of(
          "beans.filterClass($S, $L, $T.class)",
          member.name(),
          member.optional(),
          Types.raw(origin.type()));
    }
    if (method.isBean()) {
      return Statement.of(
          "beans.beanMethod($S, $L, $S, $S)",
          member.name(),
          member.optional(),
          method.owner().binaryName(),
          method.name());
    }
    List<String> signature = new ArrayList<>(List.of(method.name()));
    signature.addAll(method.parameterTypes());
    return new Statement(
        CodeBlock.of(
            "beans.factoryMethod($S, $L, $T.class, $L);\n",
            member.name(),
            member.optional(),
            Types.raw(method.owner()),
            Statement.strings(signature)),
        4 + signature.size());
  }

  private static MethodSpec.Builder overriding(String name, ParameterSpec parameter) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .addParameter(parameter);
  }
}
