package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.OptionalInt;

/**
 * One {@code @ChainMember}.
 *
 * @param dispatchersWritten false if they are the default for its kind of filter
 */
public record Membership(
    Site site,
    List<String> chains,
    OptionalInt order,
    Scope scope,
    List<Dispatch> dispatchers,
    boolean dispatchersWritten,
    List<JavaType> before,
    List<JavaType> after) {

  public static final String DEFAULT_CHAIN = "default";
  public static final String EVERY_CHAIN = "*";
}
