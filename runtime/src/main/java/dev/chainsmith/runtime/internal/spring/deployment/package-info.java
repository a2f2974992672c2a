/** The one answer to how the application is deployed, and to what its server runs. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring.deployment;
