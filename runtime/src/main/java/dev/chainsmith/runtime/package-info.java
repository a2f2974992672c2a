/** Routes requests to filters. Start with {@link dev.chainsmith.runtime.FilterChainProxy}. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime;
