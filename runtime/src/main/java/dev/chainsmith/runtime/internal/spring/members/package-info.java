/** Which bean each member is, its lifecycle, and whether it would run twice. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring.members;
