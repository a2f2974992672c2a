package dev.chainsmith.runtime.internal.access.paths;

import java.util.BitSet;

/** A segment's pattern, in which a star and a question mark are wildcards. */
record Glob(String text, boolean ignoreCase) {
  boolean matches(String segment) {
    if (!ignoreCase && text.lastIndexOf('*') == 0 && text.indexOf('?') < 0) {
      return segment.endsWith(text.substring(1));
    }
    BitSet places = start();
    for (int i = 0; i < segment.length() && !places.isEmpty(); i++) {
      places = step(places, segment.charAt(i));
    }
    return accepts(places);
  }

  BitSet start() {
    BitSet places = new BitSet();
    enter(places, 0);
    return places;
  }

  BitSet step(BitSet from, char given) {
    char c = ignoreCase ? Character.toLowerCase(given) : given;
    BitSet next = new BitSet();
    for (int at = from.nextSetBit(0); at >= 0 && at < text.length(); at = from.nextSetBit(at + 1)) {
      char wanted = text.charAt(at);
      if (wanted == '*' || wanted == '?' || wanted == c) {
        enter(next, wanted == '*' ? at : at + 1);
      }
    }
    return next;
  }

  boolean accepts(BitSet places) {
    return places.get(text.length());
  }

  private void enter(BitSet places, int at) {
    places.set(at);
    if (text.startsWith("*", at)) {
      enter(places, at + 1);
    }
  }
}
