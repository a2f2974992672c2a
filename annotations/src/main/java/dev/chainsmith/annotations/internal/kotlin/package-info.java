/**
 * Tells what kapt hid from the processor, for the build's second pass and for the check at
 * start-up. Nothing here is a promise to users.
 */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.annotations.internal.kotlin;
