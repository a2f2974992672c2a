/** Elements in, model out. It knows no particular compiler, and no earlier build. */
@NullMarked
package dev.chainsmith.processor.internal.read;

import org.jspecify.annotations.NullMarked;
