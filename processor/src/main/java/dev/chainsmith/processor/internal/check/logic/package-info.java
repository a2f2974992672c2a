/**
 * Sets of requests as boolean formulas over automata, and a search for a request in such a set.
 *
 * <p>Product automata are never built whole. The search steps all of a formula's automata together,
 * one character at a time, and simplifies the formula as they accept or die.
 */
@NullMarked
package dev.chainsmith.processor.internal.check.logic;

import org.jspecify.annotations.NullMarked;
