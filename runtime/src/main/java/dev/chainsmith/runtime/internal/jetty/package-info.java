/** The ways in which Jetty would take a request past its filters. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.jetty;
