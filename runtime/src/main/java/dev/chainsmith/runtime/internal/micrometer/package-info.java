/** Timing with Micrometer, loaded only where it is present. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.micrometer;
