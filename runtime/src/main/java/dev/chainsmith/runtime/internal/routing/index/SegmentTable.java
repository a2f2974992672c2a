package dev.chainsmith.runtime.internal.routing.index;

import org.jspecify.annotations.Nullable;

/**
 * A hash table that is searched with a region of a string, so a look-up allocates nothing. A key is
 * two words of packed characters. They hold all of a short ASCII segment, so that only for other
 * segments must the text be compared.
 */
final class SegmentTable {
  private static final long INEXACT = 0x8080808080808080L;

  private long[] words = new long[4];
  private @Nullable PathNode[] nodes = new PathNode[2];
  private @Nullable String[] texts = new String[2];
  private int size;

  /** Shifts a character into a word. Beyond ASCII, only a flagged digest of it fits. */
  static long pack(long word, char c) {
    return word << Byte.SIZE | (c < 0x80 ? c : 0x80 | ((c ^ c >> 7) & 0x7f));
  }

  /** The word of the last eight characters of a region. */
  static long last(String text, int start, int end) {
    long word = 0;
    for (int i = Math.max(start, end - Long.BYTES); i < end; i++) {
      word = pack(word, text.charAt(i));
    }
    return word;
  }

  /** The length and the characters before those or, if they do not fit, a flagged digest. */
  private static long first(String text, int start, int end) {
    long word = (long) end - start;
    for (int i = start; i < end - Long.BYTES; i++) {
      word = pack(word, text.charAt(i)) ^ (word >>> 56) * 31;
    }
    return end - start < 2 * Long.BYTES ? word : word | Long.MIN_VALUE;
  }

  /** The caller has found the region's {@link #last} word while it looked for the end. */
  @Nullable PathNode get(String path, int start, int end, long last) {
    long first = end - start <= Long.BYTES ? end - start : first(path, start, end);
    int mask = nodes.length - 1;
    for (int slot = slot(first, last, mask); ; slot = (slot + 1) & mask) {
      PathNode node = nodes[slot];
      if (node == null
          || (words[2 * slot] == first
              && words[2 * slot + 1] == last
              && (((first | last) & INEXACT) == 0 || hasText(slot, path, start, end)))) {
        return node;
      }
    }
  }

  private boolean hasText(int slot, String path, int start, int end) {
    String text = texts[slot];
    return text != null && text.length() == end - start && path.startsWith(text, start);
  }

  /** The text of its entry, if it has just one. */
  @Nullable String onlyText() {
    return size != 1 ? null : texts[0] != null ? texts[0] : texts[1];
  }

  PathNode getOrAdd(String text) {
    PathNode node = get(text, 0, text.length(), last(text, 0, text.length()));
    if (node == null) {
      node = new PathNode();
      // Kept sparse, as each collision is a branch that cannot be predicted.
      if (size++ * 4 > nodes.length) {
        grow();
      }
      insert(text, node);
    }
    return node;
  }

  private void grow() {
    @Nullable String[] oldTexts = texts;
    @Nullable PathNode[] oldNodes = nodes;
    texts = new String[oldTexts.length * 2];
    nodes = new PathNode[texts.length];
    words = new long[texts.length * 2];
    for (int i = 0; i < oldTexts.length; i++) {
      String text = oldTexts[i];
      if (text != null) {
        insert(text, oldNodes[i]);
      }
    }
  }

  private void insert(String text, @Nullable PathNode node) {
    long first = first(text, 0, text.length());
    long last = last(text, 0, text.length());
    int mask = nodes.length - 1;
    int slot = slot(first, last, mask);
    while (nodes[slot] != null) {
      slot = (slot + 1) & mask;
    }
    words[2 * slot] = first;
    words[2 * slot + 1] = last;
    texts[slot] = text;
    nodes[slot] = node;
  }

  private static int slot(long first, long last, int mask) {
    return (int) (((first * 31 + last) * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
  }
}
