package dev.chainsmith.processor.internal.check.logic;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Translates the regular part of Java's regex syntax. The automaton library's own syntax gives
 * other meanings to the same text, so it cannot be used for this.
 */
final class RegexSubset {
  private static final int MAX_UNROLLED = 1100;
  private static final int MAX_PRODUCT_WITH_OUTLINE = 20_000;
  private static final Pattern GROUP = Pattern.compile("\\((?:\\?:|\\?<[a-zA-Z]\\w*>|(?!\\?))");
  private static final Pattern QUANTIFIER =
      Pattern.compile("(?:([?*+])|\\{(\\d{1,4})(,(\\d{1,4})?)?})\\??");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:[dDwWsStnrf]|[^a-zA-Z0-9]|[pP]\\{(?:Alpha|Digit|Alnum|Lower|Upper|XDigit|Punct)})");

  /** An automaton, and about how large its repetitions have made it. */
  private record Piece(Automaton automaton, long size) {}

  private static final class Outside extends Exception {
    private static final long serialVersionUID = 1;
  }

  private final String regex;
  private final CharacterClasses classes;
  private final int maxSize;
  private int at;

  private RegexSubset(String regex, int outlineLength, CharacterClasses classes) {
    this.regex = regex;
    this.classes = classes;
    this.maxSize = Math.min(MAX_UNROLLED, MAX_PRODUCT_WITH_OUTLINE / outlineLength);
  }

  /** The automaton for a segment's valid regex, unless that is outside the subset. */
  static Optional<Automaton> translate(String regex, int outlineLength, CharacterClasses classes) {
    if (regex.chars().anyMatch(c -> Character.isSurrogate((char) c))) {
      return Optional.empty();
    }
    try {
      return Optional.of(new RegexSubset(regex, outlineLength, classes).choice().automaton);
    } catch (Outside e) {
      return Optional.empty();
    }
  }

  private Piece choice() throws Outside {
    List<Automaton> options = new ArrayList<>();
    long size = 0;
    do {
      List<Automaton> sequence = new ArrayList<>();
      while (at < regex.length() && regex.charAt(at) != '|' && regex.charAt(at) != ')') {
        Piece piece = repeated(single());
        size = limited(size + piece.size);
        sequence.add(piece.automaton);
      }
      options.add(Automaton.concatenate(sequence));
    } while (skip('|'));
    return new Piece(Automaton.union(options), size);
  }

  private Piece single() throws Outside {
    int start = at;
    char c = regex.charAt(at);
    if (take(GROUP) != null) {
      Piece inner = choice();
      at++;
      return inner;
    }
    // The parser wraps each variable's regex in a group. At its ends, anchors change nothing.
    if ((c == '^' && at == 3 && regex.startsWith("(?:"))
        || (c == '$' && at == regex.length() - 2 && regex.endsWith(")"))) {
      at++;
      return new Piece(Automaton.makeEmptyString(), 0);
    }
    if ("(^$?*+{".indexOf(c) >= 0) {
      throw new Outside();
    }
    do {
      takeCharacter();
    } while (c == '[' && !isWholeClass(regex.substring(start, at)));
    return new Piece(classes.of(regex.substring(start, at)), 1);
  }

  private void takeCharacter() throws Outside {
    if (take(ESCAPE) == null && (at == regex.length() || regex.charAt(at++) == '\\')) {
      throw new Outside();
    }
  }

  /** Classes nest, and may hold a bracket; the engine knows best where one ends. */
  private static boolean isWholeClass(String text) {
    try {
      return text.endsWith("]") && !Pattern.compile(text).pattern().isEmpty();
    } catch (PatternSyntaxException unfinished) {
      return false;
    }
  }

  private Piece repeated(Piece piece) throws Outside {
    Matcher quantifier = take(QUANTIFIER);
    if (quantifier == null) {
      return piece;
    }
    Automaton once = piece.automaton.clone();
    String symbol = quantifier.group(1);
    if (symbol != null) {
      return new Piece(
          symbol.equals("?")
              ? once.optional()
              : symbol.equals("*") ? once.repeat() : once.repeat(1),
          symbol.equals("+") && piece.size > 1 ? limited(2 * piece.size) : piece.size);
    }
    int min = Integer.parseInt(quantifier.group(2));
    boolean unbounded = quantifier.group(3) != null && quantifier.group(4) == null;
    int max = quantifier.group(4) == null ? min : Integer.parseInt(quantifier.group(4));
    long copies = unbounded ? min + 1L : max;
    // Where a copy may be empty, each is linked to all that follow.
    long size = limited(Math.max(1, piece.size) * (once.run("") ? copies * copies : copies));
    return new Piece(unbounded ? once.repeat(min) : once.repeat(min, max), size);
  }

  private long limited(long size) throws Outside {
    if (size > maxSize) {
      throw new Outside();
    }
    return size;
  }

  private @Nullable Matcher take(Pattern token) {
    Matcher matcher = token.matcher(regex).region(at, regex.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private boolean skip(char c) {
    boolean found = at < regex.length() && regex.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }
}
