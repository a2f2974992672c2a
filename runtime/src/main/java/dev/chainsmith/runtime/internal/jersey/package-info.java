/**
 * What Jersey needs: a registration as a member, a plainly spelt mount, and a check of the method
 * that it matched.
 */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.jersey;
