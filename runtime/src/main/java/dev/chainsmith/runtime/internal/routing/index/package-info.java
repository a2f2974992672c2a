/** The index that finds every pattern which matches a path. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.routing.index;
