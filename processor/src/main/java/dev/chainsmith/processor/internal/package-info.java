/**
 * The processor's stages: read, model, check and write, with the host and the history around them.
 * Nothing here is API.
 */
@NullMarked
package dev.chainsmith.processor.internal;

import org.jspecify.annotations.NullMarked;
