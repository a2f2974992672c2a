package dev.chainsmith.processor.internal.model;

import java.util.List;

/** A class or interface, as source code names it. */
public record JavaType(String packageName, List<String> simpleNames, int typeParameters) {
  /** Takes all before the last dot for the package. The qualified name is then the one given. */
  public static JavaType topLevel(String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    return dot > 0
        ? new JavaType(
            qualifiedName.substring(0, dot), List.of(qualifiedName.substring(dot + 1)), 0)
        : new JavaType("", List.of(qualifiedName), 0);
  }

  public String simpleName() {
    return simpleNames.get(simpleNames.size() - 1);
  }

  /** The name within its package. */
  public String nestedName() {
    return String.join(".", simpleNames);
  }

  public String qualifiedName() {
    return prefix() + nestedName();
  }

  public String binaryName() {
    return prefix() + String.join("$", simpleNames);
  }

  private String prefix() {
    return packageName.isEmpty() ? "" : packageName + ".";
  }
}
