/** Conditions on a caller: their words, their one form, and what follows from what. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.condition;
