/** The stored table, and how the live one differs from it. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.file;
