package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.model.Requests;

/** A matcher of our own, which says exactly what it takes. */
public interface ReadableMatcher {
  Requests requests();
}
