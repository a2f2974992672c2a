/** The one warning at start-up: what is locked although it seems meant to be open, and the like. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.report;
