package dev.chainsmith.runtime.internal.firewall;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a firewall asks of headers and parameters. Null stands for the default test. */
public record TextTests(
    @Nullable Predicate<String> headerNames,
    @Nullable Predicate<String> headerValues,
    @Nullable Predicate<String> parameterNames,
    @Nullable Predicate<String> parameterValues) {}
