/** What each endpoint needs, and what is excused. It knows no request. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.endpoints.needs;
