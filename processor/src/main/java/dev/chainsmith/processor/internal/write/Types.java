package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.chainsmith.processor.internal.model.JavaType;
import java.util.Arrays;
import java.util.List;

/** The names of the types that generated code uses. */
final class Types {
  static final ClassName PROXY = runtime("FilterChainProxy");
  static final ClassName PROXY_BUILDER = PROXY.nestedClass("Builder");
  static final ParameterSpec PROXY_PARAMETER =
      ParameterSpec.builder(PROXY_BUILDER, "proxy").build();

  private Types() {}

  static ClassName runtime(String simpleName) {
    return ClassName.get("dev.chainsmith.runtime", simpleName);
  }

  static ClassName raw(JavaType type) {
    List<String> names = type.simpleNames();
    return ClassName.get(
        type.packageName(), names.get(0), names.subList(1, names.size()).toArray(new String[0]));
  }

  /** The type with a wildcard for each of its parameters. */
  static TypeName of(JavaType type) {
    TypeName[] wildcards = new TypeName[type.typeParameters()];
    if (wildcards.length == 0) {
      return raw(type);
    }
    Arrays.fill(wildcards, WildcardTypeName.subtypeOf(Object.class));
    return ParameterizedTypeName.get(raw(type), wildcards);
  }
}
