/** The routes file: what it holds, its stored format, and where it is found. */
@NullMarked
package dev.chainsmith.processor.internal.diff.routes;

import org.jspecify.annotations.NullMarked;
