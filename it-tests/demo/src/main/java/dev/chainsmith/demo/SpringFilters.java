package dev.chainsmith.demo;

import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.annotations.FilterOrder;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CharacterEncodingFilter;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/** Filters from a library join a chain through static methods. */
final class SpringFilters {
  private SpringFilters() {}

  @ChainMember(chain = "*", order = FilterOrder.CHANNEL)
  static CharacterEncodingFilter encoding() {
    return new CharacterEncodingFilter("UTF-8", true);
  }

  @ChainMember(chain = "api", order = FilterOrder.CORS)
  static CorsFilter cors() {
    CorsConfiguration allowed = new CorsConfiguration();
    allowed.addAllowedOrigin("https://shop.example");
    allowed.addAllowedHeader("X-Token");
    return new CorsFilter(request -> allowed);
  }

  @ChainMember(chain = "web", order = FilterOrder.HEADERS, methods = "GET")
  static ShallowEtagHeaderFilter etag() {
    return new ShallowEtagHeaderFilter();
  }
}
