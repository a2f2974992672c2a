/** OpenRequests: which requests surely go to something that is declared open. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.open;
