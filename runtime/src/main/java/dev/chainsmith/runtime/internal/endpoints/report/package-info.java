/** The check and the warnings at start-up. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.endpoints.report;
