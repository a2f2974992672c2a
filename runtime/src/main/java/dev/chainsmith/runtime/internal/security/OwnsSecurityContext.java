package dev.chainsmith.runtime.internal.security;

/**
 * Marks a member whose changes to the context last. Naming it loads nothing of Spring Security's.
 */
interface OwnsSecurityContext {}
