/** Questions about routing that no real request asks, and the stand-in request for them. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.explain;
