/** Likely mistakes, a file for each. */
@NullMarked
package dev.chainsmith.processor.internal.check.warnings;

import org.jspecify.annotations.NullMarked;
