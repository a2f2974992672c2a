/** The check on each request. What it cannot place, it refuses. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.endpoints.gate;
