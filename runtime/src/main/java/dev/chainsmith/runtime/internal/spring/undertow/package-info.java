/** What the checks in Spring need of Undertow, beyond the servlet API. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring.undertow;
