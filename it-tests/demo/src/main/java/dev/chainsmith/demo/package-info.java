/** A small shop, whose filter chains are declared by the annotations in this package. */
@NullMarked
package dev.chainsmith.demo;

import org.jspecify.annotations.NullMarked;
