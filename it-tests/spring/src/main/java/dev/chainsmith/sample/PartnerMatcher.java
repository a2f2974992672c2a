package dev.chainsmith.sample;

import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.http.HttpServletRequest;

/** A matcher that is no bean, so it is created with injection. */
class PartnerMatcher implements RequestMatcher {
  private final TokenStore tokens;

  PartnerMatcher(TokenStore tokens) {
    this.tokens = tokens;
  }

  @Override
  public boolean matches(HttpServletRequest request) {
    return tokens.isValid(request.getHeader("X-Partner"));
  }
}
