/** Reads a Spring context into the model. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.live;
