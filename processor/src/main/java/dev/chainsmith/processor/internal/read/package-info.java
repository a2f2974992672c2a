/**
 * All that touches the compiler's elements: finding annotations, reading them, reporting on them.
 */
@NullMarked
package dev.chainsmith.processor.internal.read;

import org.jspecify.annotations.NullMarked;
