package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

/** An optional member that a property switches on. */
@Component
@ConditionalOnProperty("shop.debug")
@ChainMember(order = 20, optional = true)
class DebugFilter extends TrailFilter {
  DebugFilter() {
    super("debug");
  }
}
