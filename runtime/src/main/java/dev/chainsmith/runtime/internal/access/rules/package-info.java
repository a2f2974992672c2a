/** Spring Security's objects in, conditions out. Only this package reads its private fields. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.rules;
