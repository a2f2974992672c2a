/** What the runtime's packages share. Nothing here is a promise to users. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal;
