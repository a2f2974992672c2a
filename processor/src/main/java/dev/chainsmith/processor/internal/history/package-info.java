/** What earlier builds left, and the one judgement of what is stale. */
@NullMarked
package dev.chainsmith.processor.internal.history;

import org.jspecify.annotations.NullMarked;
