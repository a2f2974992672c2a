package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Target;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The source of the generated class. */
public final class ConfigurationClass {
  private final RoutingTable table;
  private final Target target;
  private final List<Component> required;
  private final ClassName self;
  private final ClassName builder;
  private final MethodSplitter parts;

  private final @Nullable Seen seenByKapt;

  private ConfigurationClass(RoutingTable table, Target target, @Nullable Seen seenByKapt) {
    this.seenByKapt = seenByKapt;
    this.table = table;
    this.target = target;
    required = table.declarations().required();
    self = Types.raw(target.type());
    builder = self.nestedClass("Builder");
    parts = new MethodSplitter(self);
  }

  /** The last argument is null unless the table was read from kapt's stubs. */
  public static String source(RoutingTable table, Target target, @Nullable Seen seenByKapt) {
    return ascii(
        JavaFile.builder(
                target.type().packageName(),
                new ConfigurationClass(table, target, seenByKapt).type())
            .addFileComment(Target.HEADER)
            .skipJavaLangImports(true)
            .build()
            .toString());
  }

  /** Source code that means the same in every encoding. */
  public static String ascii(String source) {
    StringBuilder ascii = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString();
  }

  private TypeSpec type() {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(self)
            .addJavadoc(
                "The application's filter chains. Create the proxy and register it with the servlet context")
            .addJavadoc(
                target.spring() == Target.Spring.ABSENT
                    ? ".\n"
                    : ",\nor {@code @Import} this class in Spring.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .alwaysQualify(target.hiddenNames().toArray(new String[0]));
    if (target.spring() == Target.Spring.ABSENT) {
      type.addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    } else {
      SpringDeclarations.addConstructorAndAnnotations(type, target.spring());
    }
    suppressions().ifPresent(type::addAnnotation);
    List<Statement> chains = new ArrayList<>(TableStatements.of(table));
    if (seenByKapt != null) {
      type.addAnnotation(KaptDeclarations.annotation(seenByKapt));
      chains.add(Statement.of("proxy.checkWhatKaptHid($T.class)", self));
    }
    type.addMethod(createMethod()).addMethod(builderMethod(required));
    if (!required.isEmpty()) {
      type.addMethod(builderMethod(List.of()));
    }
    type.addMethod(
        MethodSpec.methodBuilder("addChains")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .addParameter(Types.PROXY_PARAMETER)
            .addCode(parts.body("Chains", Types.PROXY_PARAMETER, chains))
            .build());
    if (target.spring() != Target.Spring.ABSENT) {
      type.addMethods(SpringDeclarations.methods(table.declarations(), parts));
    }
    if (!target.included().isEmpty()) {
      type.addMethod(includedMethod());
    }
    return type.addType(BuilderClass.of(builder, table.declarations(), parts))
        .addTypes(parts.classes)
        .build();
  }

  private Optional<AnnotationSpec> suppressions() {
    Set<String> warnings = new TreeSet<>(target.inNamedModule() ? Set.of("exports") : Set.of());
    table
        .declarations()
        .members()
        .forEach(member -> warnings.addAll(member.component().origin().warnings()));
    table
        .declarations()
        .matchers()
        .forEach(matcher -> warnings.addAll(matcher.origin().warnings()));
    AnnotationSpec.Builder annotation = AnnotationSpec.builder(SuppressWarnings.class);
    warnings.forEach(warning -> annotation.addMember("value", "$S", warning));
    return warnings.isEmpty() ? Optional.empty() : Optional.of(annotation.build());
  }

  /** It is never called, so a library that only declares chains is not needed at run time. */
  private MethodSpec includedMethod() {
    return MethodSpec.methodBuilder("includedTypes")
        .addJavadoc("Tells build tools to generate this class again when one of these changes.\n")
        .addAnnotation(
            AnnotationSpec.builder(SuppressWarnings.class)
                .addMember("value", "{$S, $S, $S}", "deprecation", "removal", "unused")
                .build())
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(Object[].class)
        .addStatement(
            "return new $T[] {$L}",
            Object.class,
            target.included().stream()
                .map(each -> CodeBlock.of("$T.class", Types.raw(each)))
                .collect(CodeBlock.joining(",$W")))
        .build();
  }

  private MethodSpec createMethod() {
    return taking(required, "create", Types.PROXY, "Creates the proxy, with the strict firewall.")
        .addStatement(
            "return builder($L).build()",
            CodeBlock.join(
                required.stream().map(each -> CodeBlock.of("$L", each.name())).toList(), ",$W"))
        .build();
  }

  private MethodSpec builderMethod(List<Component> parameters) {
    MethodSpec.Builder method =
        taking(
                parameters,
                "builder",
                builder,
                parameters.equals(required)
                    ? "Starts a proxy whose other filters, firewall and hooks can still be replaced."
                    : "Starts a proxy whose filters are all given by name.")
            .addStatement("$T proxy = $T.builder()", Types.PROXY_BUILDER, Types.PROXY)
            .addStatement("addChains(proxy)");
    List<Component> matchers = table.declarations().matchers();
    for (Component component : parameters) {
      method.addStatement(
          "proxy.$1L($2S, $2L)",
          matchers.contains(component) ? "matcher" : "filter",
          component.name());
    }
    return method.addStatement("return new $T(proxy)", builder).build();
  }

  private static MethodSpec.Builder taking(
      List<Component> parameters, String name, TypeName returned, String doc) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addJavadoc(doc + "\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(returned);
    parameters.forEach(each -> method.addParameter(Types.of(each.origin().type()), each.name()));
    if (parameters.stream().map(each -> each.origin().type()).distinct().count()
        < parameters.size()) {
      method
          .addAnnotation(Deprecated.class)
          .addJavadoc(
              "\n@deprecated Some parameters have the same type, so renaming one member could swap"
                  + " them unnoticed.\nUse {@link #builder()}, which takes each by name.\n");
    }
    return method;
  }
}
