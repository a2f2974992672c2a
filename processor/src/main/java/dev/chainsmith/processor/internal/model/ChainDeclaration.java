package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.OptionalInt;

/** One {@code @Chain}. */
public record ChainDeclaration(
    Site site,
    String name,
    Scope scope,
    List<Component> matchers,
    OptionalInt order,
    boolean unfiltered) {}
