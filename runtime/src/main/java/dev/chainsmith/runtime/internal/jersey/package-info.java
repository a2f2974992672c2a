/** What Jersey's filter needs in order to start as a member. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.jersey;
