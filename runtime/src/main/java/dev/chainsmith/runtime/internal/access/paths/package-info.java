/** Splits a mapping into the parts that other patterns tell apart. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.paths;
