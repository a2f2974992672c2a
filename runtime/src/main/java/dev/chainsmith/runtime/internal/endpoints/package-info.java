/** Switches the endpoint checks on, and joins their rooms. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.endpoints;
