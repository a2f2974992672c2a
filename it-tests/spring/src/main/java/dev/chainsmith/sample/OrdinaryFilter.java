package dev.chainsmith.sample;

import org.springframework.stereotype.Component;

/** A filter bean that is no member, and that Boot therefore runs everywhere. */
@Component
class OrdinaryFilter extends TrailFilter {
  OrdinaryFilter() {
    super("ordinary");
  }
}
