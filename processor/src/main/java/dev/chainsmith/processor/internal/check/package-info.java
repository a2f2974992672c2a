/** Puts chains and members in order, and looks for a request that shows each fault. */
@NullMarked
package dev.chainsmith.processor.internal.check;

import org.jspecify.annotations.NullMarked;
