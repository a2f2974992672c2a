package dev.chainsmith.processor.internal.model;

/** The routing switches of {@code @ChainConfig}. */
public record Settings(boolean denyUnmatched, boolean ignoreCase, boolean strictTrailingSlash) {}
