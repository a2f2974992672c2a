/** The annotation processors. Compilers find them on the processor path; nothing calls them. */
@NullMarked
package dev.chainsmith.processor;

import org.jspecify.annotations.NullMarked;
