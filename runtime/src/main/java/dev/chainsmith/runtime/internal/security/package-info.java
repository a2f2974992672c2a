/** Spring Security's chains as members, and the user on the thread. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.security;
