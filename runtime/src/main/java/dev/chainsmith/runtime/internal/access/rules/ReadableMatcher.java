package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.model.Requests;
import java.util.List;

/** A matcher of our own, which says exactly what it takes. */
public interface ReadableMatcher {
  Requests requests(PathSettings site);

  /** Spring Security's matchers for what it leaves out of those requests. */
  List<?> exceptions();
}
