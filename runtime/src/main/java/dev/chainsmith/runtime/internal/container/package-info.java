/**
 * What the servlet API lets no ordinary filter do: run after all listeners, and see named
 * dispatches.
 */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.container;
