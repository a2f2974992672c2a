package dev.chainsmith.processor.internal.check.endpoints;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a request that an endpoint's mapping matches and no other endpoint takes from it. It
 * finds any request, takes away what that request's rivals win, and tries again.
 */
final class ReachSearch {
  private static final Set<RivalClaim> SURE = EnumSet.of(RivalClaim.SURELY);
  private static final Set<RivalClaim> ANY = EnumSet.complementOf(EnumSet.of(RivalClaim.NEVER));

  private final EndpointSets all;
  private final Formulas sets;
  private final Candidate own;
  private final Formula matched;
  private final boolean inSpring;

  ReachSearch(EndpointSets all, Candidate own, Formula matched) {
    this.all = all;
    this.sets = all.sets;
    this.own = own;
    this.matched = matched;
    inSpring = own.endpoint().framework() == Framework.SPRING_MVC;
  }

  @Nullable ReachingRequest find() {
    if (all.solver.isEmpty(matched)) {
      return null;
    }
    boolean overlapsItself = overlapsItself();
    boolean circular = inSpring && mayBeCircular();
    Precedence usual = new Precedence(own, false, overlapsItself, circular);
    Precedence ant = inSpring ? new Precedence(own, true, overlapsItself, circular) : usual;
    Witness witness = search(SURE, usual);
    if (witness != null && witness.isCertain()) {
      Witness uncontested = search(ANY, usual, ant);
      return uncontested != null && uncontested.isCertain()
          ? new ReachingRequest(uncontested)
          : best(witness, usual);
    }
    Witness byAnt = inSpring ? search(SURE, ant) : null;
    if (byAnt != null && byAnt.isCertain()) {
      return best(byAnt, ant).noting("It gets there if Spring matches paths with AntPathMatcher.");
    }
    if (witness != null || byAnt != null) {
      return new ReachingRequest(witness != null ? witness : Objects.requireNonNull(byAnt));
    }
    return inSpring ? spellingOutItsPattern() : null;
  }

  private boolean overlapsItself() {
    return own.endpoint().mappings().stream()
        .filter(other -> !other.equals(own.mapping()))
        .map(other -> all.paths(new Candidate(own.endpoint(), other)))
        .anyMatch(other -> !all.solver.isEmpty(sets.and(other, all.paths(own))));
  }

  private boolean mayBeCircular() {
    return all.hasInnerDoubleStar()
        && Specificity.mayBeCircularByAnt(
            all.around(own).stream()
                .filter(other -> !all.paths(other).isPlainlyApartFrom(all.paths(own)))
                .map(Candidate::text)
                .toList());
  }

  private @Nullable Witness search(Set<RivalClaim> claims, Precedence... worlds) {
    Formula left = matched;
    Set<Formula> removed = new HashSet<>();
    while (true) {
      Witness witness = all.solver.witness(left);
      if (witness == null) {
        return null;
      }
      Formula before = left;
      for (Precedence precedence : worlds) {
        for (Candidate rival : rivalsFor(witness.request(), claims, precedence)) {
          Formula taken = takenBy(rival, witness.request());
          left = removed.add(taken) ? sets.without(left, taken) : left;
        }
      }
      if (left.equals(before)) {
        return witness;
      }
    }
  }

  private List<Candidate> rivalsFor(
      Request request, Set<RivalClaim> claims, Precedence precedence) {
    List<Candidate> rivals = new ArrayList<>();
    for (Candidate rival :
        own.mapping().doubt().isPresent() ? List.<Candidate>of() : all.at(request.path())) {
      if (competesWith(rival)
          && all.solver.mayContain(takenBy(rival, request), request)
          && claims.contains(precedence.claimOf(rival, isHead(request)))) {
        rivals.add(rival);
      }
    }
    return rivals;
  }

  private boolean competesWith(Candidate rival) {
    return !rival.endpoint().equals(own.endpoint())
        && (rival.endpoint().framework() == own.endpoint().framework()
            ? rival.mapping().mount().equals(own.mapping().mount())
            : rival.endpoint().framework() == Framework.SERVLET
                && own.endpoint().framework() != Framework.WEBSOCKET);
  }

  /** The requests on which a rival has the same claim as on this one. */
  private Formula takenBy(Candidate rival, Request request) {
    // A container chooses a servlet by the path alone.
    if (rival.endpoint().framework() == Framework.SERVLET && !rival.text().equals(own.text())) {
      return all.paths(rival);
    }
    Formula head = sets.method("HEAD");
    return sets.and(all.matches(rival), isHead(request) ? head : sets.not(head));
  }

  private static boolean isHead(Request request) {
    return request.method().equals("HEAD");
  }

  /** A request that no rival may take or else, with what it takes to get there, this one. */
  private ReachingRequest best(Witness contested, Precedence precedence) {
    Witness free = search(ANY, precedence);
    if (free != null && free.isCertain()) {
      return new ReachingRequest(free);
    }
    Request request = contested.request();
    ReachingRequest reach = new ReachingRequest(contested);
    for (Candidate rival : rivalsFor(request, ANY, precedence)) {
      String encoded =
          precedence.claimOf(rival, isHead(request)) == RivalClaim.IF_SPELT_PLAINLY
              ? encodedAgainst(rival, reach.example())
              : null;
      reach =
          encoded == null
              ? reach.noting(mayGoTo(rival.endpoint()))
              : new ReachingRequest(contested, encoded, reach.notes())
                  .noting(
                      "With a letter percent-encoded, it does not go to " + rival.endpoint() + ".");
    }
    return reach;
  }

  private String mayGoTo(Endpoint rival) {
    return "It may go to "
        + rival
        + " instead, but that is not sure"
        + rival
            .version()
            .filter(version -> !rival.version().equals(own.endpoint().version()))
            .map(version -> ": that handler is for API version " + version + ".")
            .orElse(".");
  }

  /**
   * The example with a letter encoded that the rival wants literally, and this mapping does not.
   */
  private @Nullable String encodedAgainst(Candidate rival, String example) {
    String[] parts = example.split("/", -1);
    List<Segment> mine = own.segments();
    List<Segment> theirs = rival.segments();
    boolean deep = false;
    for (int i = 0;
        i < theirs.size() && theirs.get(i).kind != Segment.Kind.DEEP && i + 1 < parts.length;
        i++) {
      Segment.Kind kind = i < mine.size() ? mine.get(i).kind : Segment.Kind.LITERAL;
      deep |= kind == Segment.Kind.DEEP;
      boolean open = deep || kind == Segment.Kind.ANY || (inSpring && kind != Segment.Kind.LITERAL);
      String part = parts[i + 1];
      if (open && theirs.get(i).kind == Segment.Kind.LITERAL && !part.isEmpty()) {
        if (Character.isLetterOrDigit(part.charAt(0))) {
          parts[i + 1] =
              "%"
                  + HexFormat.of().withUpperCase().toHexDigits((byte) part.charAt(0))
                  + part.substring(1);
          return String.join("/", parts);
        }
      }
    }
    return null;
  }

  /**
   * {@code AntPathMatcher} lets a pattern win any path that is its own text. Most applications use
   * the other matcher, so that is a doubt, and no error.
   */
  private @Nullable ReachingRequest spellingOutItsPattern() {
    if (Specificity.isLiteral(own.text()) || own.text().equals("/**")) {
      return null;
    }
    for (String method : HttpMethods.STANDARD) {
      Request request = new Request(method, own.mapping().toString(), Dispatch.REQUEST);
      if (all.solver.mayContain(matched, request)) {
        return new ReachingRequest(
            new Witness(request, List.of(EndpointSets.ifAntGivesIt(request))));
      }
    }
    return null;
  }
}
