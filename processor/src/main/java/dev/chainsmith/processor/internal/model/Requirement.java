package dev.chainsmith.processor.internal.model;

import java.util.List;

/** One {@code @RequireFilter}. */
public record Requirement(Site site, Selector filter, Scope scope, List<Dispatch> dispatchers) {}
