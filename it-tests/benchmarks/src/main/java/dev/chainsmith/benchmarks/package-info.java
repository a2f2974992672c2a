/** Times Chainsmith and its peers on the same applications and the same requests. */
@NullMarked
package dev.chainsmith.benchmarks;

import org.jspecify.annotations.NullMarked;
