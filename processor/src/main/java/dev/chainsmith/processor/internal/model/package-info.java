/** What was declared and what follows from it, as immutable values that know no compiler. */
@NullMarked
package dev.chainsmith.processor.internal.model;

import org.jspecify.annotations.NullMarked;
