/** The way into Spring: it turns a generated class into beans, and builds the proxy from them. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring;
