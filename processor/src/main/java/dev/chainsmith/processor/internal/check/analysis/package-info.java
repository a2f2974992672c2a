/** What the other rooms share: the chains and their members, as sets of requests. */
@NullMarked
package dev.chainsmith.processor.internal.check.analysis;

import org.jspecify.annotations.NullMarked;
