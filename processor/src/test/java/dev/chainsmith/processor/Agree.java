package dev.chainsmith.processor;

import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.http.HttpServletRequest;

/** The superclass of the matchers in test sources. */
public abstract class Agree implements RequestMatcher {
  @Override
  public boolean matches(HttpServletRequest request) {
    return true;
  }
}
