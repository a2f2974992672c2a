/** One dispatch, in and out: outermost or nested, refusals, steps, clean-up and lifecycle. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.dispatch;
