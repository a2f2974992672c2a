/** The pattern language. The processor carries a relocated copy, so both read patterns alike. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.pattern;
