package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.Filter;
import org.springframework.core.env.Environment;

/** A static factory with an injected argument. */
final class Quotas {
  private Quotas() {}

  @ChainMember(chain = "partner", order = 20)
  static Filter quota(Environment environment) {
    return quota(environment.getProperty("shop.quota", "100"));
  }

  static Filter quota(String limit) {
    return new TrailFilter("quota-" + limit);
  }
}
