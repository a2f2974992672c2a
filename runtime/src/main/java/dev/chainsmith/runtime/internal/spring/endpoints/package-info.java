/** Holds Spring's live handlers to their guards: at start-up by samples, and on each request. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring.endpoints;
