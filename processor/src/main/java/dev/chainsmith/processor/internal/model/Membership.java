package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.OptionalInt;

/** One {@code @ChainMember}. */
public record Membership(
    Site site,
    List<String> chains,
    OptionalInt order,
    Scope scope,
    List<Dispatch> dispatchers,
    List<JavaType> before,
    List<JavaType> after) {

  public static final String DEFAULT_CHAIN = "default";
  public static final String EVERY_CHAIN = "*";
}
