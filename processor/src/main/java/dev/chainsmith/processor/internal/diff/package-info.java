/** Two routes files in, their differences out. It knows no compiler. */
@NullMarked
package dev.chainsmith.processor.internal.diff;

import org.jspecify.annotations.NullMarked;
