package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class VerdictPropertyTest {
  @Test
  void everyVerdictAgreesWithTheRealProxy() {
    PathTable table = new PathTable();
    Map<String, Integer> tally = new TreeMap<>();
    for (long seed = 0; seed < Integer.getInteger("configurations", 2000); seed++) {
      Trial trial = new Trial(seed, table, tally);
      try {
        trial.run();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed + ": " + e.getMessage() + "\n" + trial, e);
      }
    }
    System.out.println(tally);
    assertThat(tally)
        .containsKeys(
            "AmbiguousChains",
            "AmbiguousOrder",
            "BroadExemption",
            "BypassedMember",
            "DeadMember",
            "InvalidMember",
            "ShadowedChain",
            "UnguardedRequest");
    assertThat(tally.get("requirements proved")).isGreaterThan(tally.get("configurations") / 10);
  }
}
