/** Runs the checks: assembly first, then the proofs and the warnings. */
@NullMarked
package dev.chainsmith.processor.internal.check;

import org.jspecify.annotations.NullMarked;
