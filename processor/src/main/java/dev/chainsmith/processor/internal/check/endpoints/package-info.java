/** Which requests reach an endpoint, by the rules with which its framework chooses a handler. */
@NullMarked
package dev.chainsmith.processor.internal.check.endpoints;

import org.jspecify.annotations.NullMarked;
