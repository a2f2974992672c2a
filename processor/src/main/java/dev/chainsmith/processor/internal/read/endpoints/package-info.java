/**
 * Finds the handlers of each framework, which is known only by the names of its annotations, and
 * what is claimed of them.
 */
@NullMarked
package dev.chainsmith.processor.internal.read.endpoints;

import org.jspecify.annotations.NullMarked;
