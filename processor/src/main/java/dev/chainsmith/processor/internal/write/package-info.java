/** Turns a routing table into the text of the generated class and of its map. */
@NullMarked
package dev.chainsmith.processor.internal.write;

import org.jspecify.annotations.NullMarked;
