package dev.chainsmith.processor.internal.check.endpoints;

import dev.chainsmith.annotations.internal.Segment;
import java.util.List;

/** The rules by which each framework chooses between two handlers that match a request. */
final class Precedence {
  private final Candidate own;
  private final boolean ant;
  private final boolean overlapsItself;
  private final boolean circular;

  /**
   * Weighs rivals against one candidate.
   *
   * @param ant whether Spring uses {@code AntPathMatcher}
   * @param overlapsItself whether another mapping of its endpoint shares paths with it
   * @param circular whether Ant's ranking of the mappings around it may go in circles
   */
  Precedence(Candidate own, boolean ant, boolean overlapsItself, boolean circular) {
    this.own = own;
    this.ant = ant;
    this.overlapsItself = overlapsItself;
    this.circular = circular;
  }

  RivalClaim claimOf(Candidate rival, boolean head) {
    if (rival.endpoint().framework() != own.endpoint().framework()) {
      // Whether the container knows of that servlet at all, the build cannot see.
      String mount = own.mapping().mount();
      return servletRank(rival.text()) > servletRank(mount.isEmpty() ? "/" : mount + "/*")
          ? RivalClaim.MAYBE
          : RivalClaim.NEVER;
    }
    if (rival.mapping().doubt().isPresent()) {
      return Specificity.isLiteral(own.text()) ? RivalClaim.NEVER : RivalClaim.MAYBE;
    }
    RivalClaim claim =
        switch (own.endpoint().framework()) {
          case SPRING_MVC -> inSpring(rival, head);
          case JAKARTA_REST -> inJakartaRest(rival, head);
          case SERVLET -> byRank(servletRank(rival.text()) - servletRank(own.text()));
          case WEBSOCKET -> inWebSockets(rival);
        };
    return claim == RivalClaim.SURELY && !own.impliesConditionsOf(rival) ? RivalClaim.MAYBE : claim;
  }

  private static RivalClaim byRank(int rivalsLead) {
    return rivalsLead > 0
        ? RivalClaim.SURELY
        : rivalsLead == 0 ? RivalClaim.MAYBE : RivalClaim.NEVER;
  }

  /** Spring first looks the undecoded path up among the literal mappings, and ranks only those. */
  private RivalClaim inSpring(Candidate rival, boolean head) {
    boolean ownLiteral = Specificity.isLiteral(own.text());
    boolean rivalLiteral = Specificity.isLiteral(rival.text());
    if (ownLiteral && !rivalLiteral) {
      return RivalClaim.NEVER;
    }
    RivalClaim ranked = bySpringsRanking(rival, head);
    if (rivalLiteral && !ownLiteral && ranked != RivalClaim.SURELY) {
      return ant || rival.text().length() < 2
          ? RivalClaim.SURELY
          : ranked == RivalClaim.NEVER ? RivalClaim.IF_SPELT_PLAINLY : ranked;
    }
    return ranked;
  }

  private RivalClaim bySpringsRanking(Candidate rival, boolean head) {
    int methodLead = methodRank(rival, head) - methodRank(own, head);
    if (head && methodLead != 0) {
      return byRank(methodLead);
    }
    boolean byAnt = ant || Specificity.needsAnt(own.text()) || Specificity.needsAnt(rival.text());
    int pathLead =
        byAnt
            ? Specificity.byAnt(own.text(), rival.text())
            : Specificity.byPathPattern(own.text(), rival.text());
    if (byAnt && circular && !Specificity.isLiteral(rival.text()) && !own.text().equals("/**")) {
      return RivalClaim.MAYBE;
    }
    if (pathLead != 0) {
      return byRank(pathLead);
    }
    // On a tie, further matching patterns count, then conditions, and only then methods.
    if (methodLead > 0 && !overlapsItself && rival.impliesConditionsOf(own)) {
      return RivalClaim.SURELY;
    }
    return methodLead < 0
            && own.impliesConditionsOf(rival)
            && rival.endpoint().mappings().size() == 1
        ? RivalClaim.NEVER
        : RivalClaim.MAYBE;
  }

  private static int methodRank(Candidate candidate, boolean head) {
    List<String> methods = candidate.endpoint().methods();
    return methods.isEmpty() ? 0 : head && methods.contains("HEAD") ? 2 : 1;
  }

  /**
   * Jakarta REST matches the undecoded path, so a literal takes nothing surely from a variable:
   * {@code /users/%6De} goes to {@code /users/{id}}, and not to {@code /users/me}.
   */
  private RivalClaim inJakartaRest(Candidate rival, boolean head) {
    if (rival.text().equals(own.text())) {
      return head && methodRank(own, true) == 1
          ? byRank(methodRank(rival, true) - 1)
          : RivalClaim.NEVER;
    }
    return literalLength(rival) < literalLength(own)
        ? RivalClaim.NEVER
        : RivalClaim.IF_SPELT_PLAINLY;
  }

  private static int literalLength(Candidate candidate) {
    return candidate.segments().stream()
        .mapToInt(segment -> segment.outline.replace("*", "").length() + 1)
        .sum();
  }

  /** An exact path, then the longest prefix, then an extension, then the default. */
  private static int servletRank(String pattern) {
    if (pattern.endsWith("/*")) {
      return pattern.length();
    }
    return pattern.startsWith("*.") ? 1 : pattern.equals("/") ? 0 : Integer.MAX_VALUE;
  }

  /** From the left, the first literal segment that stands against a variable wins. */
  private RivalClaim inWebSockets(Candidate rival) {
    List<Segment> mine = own.segments();
    List<Segment> theirs = rival.segments();
    for (int i = 0; i < mine.size() && mine.size() == theirs.size(); i++) {
      if (mine.get(i).kind != theirs.get(i).kind) {
        return theirs.get(i).kind == Segment.Kind.LITERAL ? RivalClaim.SURELY : RivalClaim.NEVER;
      }
    }
    return RivalClaim.MAYBE;
  }
}
