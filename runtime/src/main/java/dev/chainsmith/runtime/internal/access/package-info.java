/** Who can reach each endpoint of a live application. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access;
