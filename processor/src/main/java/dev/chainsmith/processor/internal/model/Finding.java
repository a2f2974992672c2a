package dev.chainsmith.processor.internal.model;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** One diagnostic: the cause, then an example, an explanation and the fix, a line each. */
public record Finding(Key key, Site site, List<String> lines) {
  public Finding line(String line) {
    List<String> more = new ArrayList<>(lines);
    more.add(line);
    return new Finding(key, site, List.copyOf(more));
  }

  /** Shows a request. It is called an example only if it shows the fault for certain. */
  public Finding showing(Witness witness) {
    return showing(witness, witness.request().toString());
  }

  /** The same, for a request that must be spelt in a certain way. */
  public Finding showing(Witness witness, String spelt) {
    Request request = witness.request();
    Finding shown =
        witness.isCertain()
            ? line("example: " + spelt)
            : line("It cannot be decided " + String.join(", or ", witness.doubts()) + ".")
                .line("Depending on that, the request may be " + spelt + ".");
    return request.passesDefaultFirewall()
        ? shown
        : shown.line("The default firewall refuses it, but proofs hold under every setting.");
  }

  public Finding fix(String fix) {
    return line("Fix: " + fix);
  }

  public String message() {
    return "[chainsmith/" + key.label + "] " + Prose.join(lines, Text::escape, "\n  ");
  }
}
