package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.Text;

/**
 * A mistake that fails the test whatever the file says.
 *
 * @param method with the key and the pattern, what a waiver names
 * @param example a request that shows it
 */
public record Fault(
    Key key, String method, String pattern, String cause, String example, String fix) {
  /** The names are part of the stored format. */
  public enum Key {
    UNENFORCED_ANNOTATION("UnenforcedAnnotation"),
    HIDDEN_RULE("HiddenRule"),
    WEAKER_HEAD("WeakerHead"),
    UNDECLARED_OPEN("UndeclaredOpen"),
    UNGUARDED_BUT_CLOSED("UnguardedButClosed");

    public final String word;

    Key(String word) {
      this.word = word;
    }
  }

  /** As a waiver names it. */
  public String name() {
    return Text.escape(key.word + " " + method + " " + pattern);
  }

  @Override
  public String toString() {
    return "%s\n  %s\n  example: %s\n  Fix: %s"
        .formatted(name(), Text.escape(cause), Text.escape(example), Text.escape(fix));
  }
}
