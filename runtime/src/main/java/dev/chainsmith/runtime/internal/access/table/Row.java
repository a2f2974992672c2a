package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import java.util.List;

/** One line of the table. {@code GET} stands for {@code HEAD} too, where no row names that. */
public record Row(
    List<String> methods, MappingPart part, String handler, Condition who, String why) {}
