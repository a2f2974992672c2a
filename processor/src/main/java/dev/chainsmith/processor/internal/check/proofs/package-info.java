/**
 * Proves requirements and endpoints, finds dead chains and members, and says why a request leaks.
 */
@NullMarked
package dev.chainsmith.processor.internal.check.proofs;

import org.jspecify.annotations.NullMarked;
