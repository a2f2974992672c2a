/** An application as the access table sees it, with no Spring types. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.model;
