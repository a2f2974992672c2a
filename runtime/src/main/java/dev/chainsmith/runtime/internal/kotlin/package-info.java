/**
 * Looks at start-up for what kapt hid and no later pass of the build has proved. In Spring it also
 * lists the handlers that the generated class lacks.
 */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.kotlin;
