/** What {@code RequestMatchers} and {@code SecurityFilterChain.of} make. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.matcher;
