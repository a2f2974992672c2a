/** Works out the rows and the faults from the model. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.access.table;
