/**
 * What differs between javac, ecj, Eclipse, Gradle and kapt. Only this package writes files and
 * prints messages.
 */
@NullMarked
package dev.chainsmith.processor.internal.host;

import org.jspecify.annotations.NullMarked;
