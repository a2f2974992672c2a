/** How the proxy gets onto a Spring Boot server, and the checks that it has. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring.boot;
