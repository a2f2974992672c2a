/** Reads and checks a path, and wraps the request and the response. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.firewall;
