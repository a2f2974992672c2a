/**
 * Looks at start-up for what kapt hid and no later pass of the build has proved. It is loaded only
 * for a class that was generated under kapt.
 */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.kotlin;
