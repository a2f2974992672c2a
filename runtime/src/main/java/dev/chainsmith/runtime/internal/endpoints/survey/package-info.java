/** The live endpoints, as plain records. Only this asks a server or a handler mapping for them. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.endpoints.survey;
