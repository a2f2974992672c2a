package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.List;
import java.util.Optional;

/**
 * One way in which the new routes differ from the old.
 *
 * @param members the labels of those that are lost or gained, or that swapped, in their old order
 * @param doubts what it depends on, each as a clause that starts with "whether"
 * @param site where the new routes bring it about, if they come straight from a build
 */
public record Difference(
    Kind kind,
    List<String> members,
    Optional<Request> example,
    List<String> doubts,
    Phrase says,
    Site site) {

  /** In the order in which a reviewer should see them. */
  public enum Kind {
    LOST("Losses"),
    WEAKER("Weaker endpoints and claims"),
    OPENED("No longer refused"),
    UNDECIDED("Cannot be decided"),
    REORDERED("Changed order"),
    CHANGED("Other changes"),
    REFUSED("Now refused"),
    GAINED("Gains"),
    STRONGER("Stronger endpoints and claims");

    final String heading;

    Kind(String heading) {
      this.heading = heading;
    }
  }

  static Difference of(Kind kind, Phrase says) {
    return new Difference(kind, List.of(), Optional.empty(), List.of(), says, Site.NOWHERE);
  }

  static Difference of(Kind kind, Witness witness, Phrase says) {
    return new Difference(
        kind, List.of(), Optional.of(witness.request()), witness.doubts(), says, Site.NOWHERE);
  }

  Difference about(List<String> labels, Site place) {
    return new Difference(kind, labels, example, doubts, says, place);
  }

  Difference adding(String words) {
    return new Difference(kind, members, example, doubts, says.then(words), site);
  }

  /** The kind under which it is listed. */
  Kind section() {
    return doubts.isEmpty() ? kind : Kind.UNDECIDED;
  }

  /** What it says, and what that depends on. */
  Phrase sentence() {
    Phrase whole =
        doubts.isEmpty()
            ? says
            : says.then(". That depends on ").then(Phrase.joined(doubts, " and on "));
    return example.map(Request::passesDefaultFirewall).orElse(true)
        ? whole
        : whole.then(". The default firewall refuses this request");
  }
}
