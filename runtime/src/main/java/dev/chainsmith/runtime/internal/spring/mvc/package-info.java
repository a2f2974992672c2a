/** What is checked inside Spring MVC, where the handler of a request is known. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.spring.mvc;
