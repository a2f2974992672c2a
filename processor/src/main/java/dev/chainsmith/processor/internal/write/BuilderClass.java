package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Origin;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The generated class's nested builder. */
final class BuilderClass {
  private final ClassName self;
  private final TypeSpec.Builder type;
  private final List<Statement> defaults = new ArrayList<>();

  private BuilderClass(ClassName self) {
    this.self = self;
    type =
        TypeSpec.classBuilder(self)
            .addJavadoc(
                "Takes instances to use in place of those that {@link #build} would create, and settings.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addField(Types.PROXY_BUILDER, "proxy", Modifier.PRIVATE, Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PRIVATE)
                    .addParameter(Types.PROXY_PARAMETER)
                    .addStatement("this.proxy = proxy")
                    .build());
  }

  static TypeSpec of(ClassName name, Declarations declarations, MethodSplitter parts) {
    BuilderClass builder = new BuilderClass(name);
    for (Member member : declarations.members()) {
      builder.add(member.component(), "filter", "hasFilter", member.optional());
    }
    for (Component matcher : declarations.matchers()) {
      builder.add(matcher, "matcher", "hasMatcher", false);
    }
    builder.addSetting(
        "firewall", Types.runtime("HttpFirewall"), "firewall", "Replaces the strict firewall.");
    builder.addSetting(
        "requestRejectedHandler",
        Types.runtime("RequestRejectedHandler"),
        "handler",
        "Replaces the 400 for a refused request.");
    builder.addSetting(
        "decorator",
        Types.runtime("FilterChainDecorator"),
        "decorator",
        "Adds a decorator, inside those added before.");
    builder.addSetting(
        "validator",
        Types.runtime("FilterChainValidator"),
        "validator",
        "Adds a check that runs on the built proxy.");
    builder.addSetting(
        "cleanUp",
        ClassName.get(Runnable.class),
        "hook",
        "Adds a hook that runs when the outermost dispatch leaves.");
    return builder
        .type
        .addMethod(
            MethodSpec.methodBuilder("build")
                .addJavadoc("Creates the instances that were not given, and builds the proxy.\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(Types.PROXY)
                .addCode(parts.body("Defaults", Types.PROXY_PARAMETER, builder.defaults))
                .addStatement("return proxy.build()")
                .build())
        .build();
  }

  private void add(Component component, String kind, String test, boolean optional) {

    MethodSpec.Builder method = fluent(component.name(), Types.of(component.origin().type()), kind);
    if (optional) {
      method.addJavadoc("Supplies an optional member, which is absent otherwise.\n");
    } else if (component.isConstructible()) {
      defaults.add(createUnlessGiven(component, kind, test));
    } else {
      method.addJavadoc("Supplies an instance without which {@link #build} fails.\n");
    }
    type.addMethod(
        method.addCode("proxy.$1L($2S, $1L);\nreturn this;\n", kind, component.name()).build());
  }

  private static Statement createUnlessGiven(Component component, String kind, String test) {
    Origin origin = component.origin();
    Origin.Method factory = origin.method();
    CodeBlock instance =
        factory != null
            ? CodeBlock.of("$T.$L()", Types.raw(factory.owner()), factory.name())
            : CodeBlock.of(
                origin.type().typeParameters() > 0 ? "new $T<>()" : "new $T()",
                Types.raw(origin.type()));
    CodeBlock.Builder code =
        CodeBlock.builder().add("if (!proxy.$L($S)) {\n$>", test, component.name());
    CodeBlock give = CodeBlock.of("proxy.$L($S, $L);\n", kind, component.name(), instance);
    if (origin.creation() == Origin.Creation.PLAIN) {
      code.add(give);
    } else {
      code.beginControlFlow("try")
          .add(give)
          .nextControlFlow(
              "catch ($T e)",
              origin.creation() == Origin.Creation.THROWS_THROWABLE
                  ? Throwable.class
                  : Exception.class)
          .addStatement(
              "throw new $T($S, e)",
              IllegalStateException.class,
              "Could not create " + component.label())
          .endControlFlow();
    }
    return new Statement(code.add("$<}\n").build(), 5);
  }

  private void addSetting(String name, TypeName parameterType, String parameter, String doc) {
    type.addMethod(
        fluent(name, parameterType, parameter)
            .addJavadoc(doc + "\n")
            .addStatement("proxy.$L($L)", name, parameter)
            .addStatement("return this")
            .build());
  }

  private MethodSpec.Builder fluent(String name, TypeName parameterType, String parameter) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .returns(self)
        .addParameter(parameterType, parameter);
  }
}
