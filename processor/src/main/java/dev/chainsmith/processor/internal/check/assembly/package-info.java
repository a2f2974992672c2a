/** Orders chains and members into the routing table. */
@NullMarked
package dev.chainsmith.processor.internal.check.assembly;

import org.jspecify.annotations.NullMarked;
