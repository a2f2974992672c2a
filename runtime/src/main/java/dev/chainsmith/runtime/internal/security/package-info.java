/** Care for Spring Security's context, loaded only where it is present. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.security;
