package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** A required member that a profile can switch off. */
@Component
@Profile("!no-sessions")
@ChainMember(order = 10)
public class SessionFilter extends TrailFilter {
  public SessionFilter() {
    super("session");
  }
}
