package dev.chainsmith.sample;

import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Knows which API tokens are good. */
@Component
public class TokenStore {
  public boolean isValid(@Nullable String token) {
    return "sesame".equals(token);
  }
}
