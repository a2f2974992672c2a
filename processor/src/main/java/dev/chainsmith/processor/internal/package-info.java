/** The processor's stages: read, model, check and write. Nothing here is API. */
@NullMarked
package dev.chainsmith.processor.internal;

import org.jspecify.annotations.NullMarked;
