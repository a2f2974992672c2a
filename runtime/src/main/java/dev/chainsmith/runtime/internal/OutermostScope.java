package dev.chainsmith.runtime.internal;

import jakarta.servlet.http.HttpServletRequest;

/** Surrounds the outermost dispatch on a thread, its refusal and clean-up included. */
public interface OutermostScope {
  /** Returns what to run on the way out. */
  Runnable enter(HttpServletRequest request);
}
