package shop;

import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.processor.Pass;

class Shop {
  @ChainMember(chain = "api", order = 10, pattern = "/api/**")
  static class RateLimitFilter extends Pass {}

  @ChainMember(chain = "api", order = 20, pattern = "/api/**")
  static class TokenFilter extends Pass {
    TokenFilter(String secret) {}
  }

  @ChainMember(order = 10)
  static class SessionFilter extends Pass {}
}
