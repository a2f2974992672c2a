/** What a generated configuration class refers to when Spring is on its class path. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.spring;
