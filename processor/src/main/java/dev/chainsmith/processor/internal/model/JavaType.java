package dev.chainsmith.processor.internal.model;

import java.util.List;

/** A class or interface, as source code names it. */
public record JavaType(String packageName, List<String> simpleNames, int typeParameters) {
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
