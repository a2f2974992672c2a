/**
 * Reads the annotations' patterns and method names, for the runtime and for the processor, which
 * carries a relocated copy. Nothing here is a promise to users.
 */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.annotations.internal;
