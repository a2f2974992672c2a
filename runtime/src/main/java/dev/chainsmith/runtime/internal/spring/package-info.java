/** Turns a generated configuration into beans. Nothing here is a promise to users. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring;
