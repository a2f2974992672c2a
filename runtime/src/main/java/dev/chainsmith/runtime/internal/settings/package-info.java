/** Resolves the placeholders in members' init parameters, and keeps their values out of logs. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.settings;
