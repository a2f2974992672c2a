package dev.chainsmith.runtime.internal.index;

import org.jspecify.annotations.Nullable;

/** A hash table that is searched with a region of a string, so a look-up allocates nothing. */
final class SegmentTable {
  private @Nullable String[] keys = new String[2];
  private @Nullable PathNode[] nodes = new PathNode[2];
  private int size;

  @Nullable PathNode get(String path, int start, int end, int hash) {
    int mask = keys.length - 1;
    for (int slot = slot(hash, mask); ; slot = (slot + 1) & mask) {
      String key = keys[slot];
      if (key == null) {
        return null;
      }
      if (key.hashCode() == hash && key.length() == end - start && path.startsWith(key, start)) {
        return nodes[slot];
      }
    }
  }

  PathNode getOrAdd(String key) {
    PathNode node = get(key, 0, key.length(), key.hashCode());
    if (node == null) {
      node = new PathNode();
      if (++size * 2 > keys.length) {
        grow();
      }
      insert(key, node);
    }
    return node;
  }

  private void grow() {
    @Nullable String[] oldKeys = keys;
    @Nullable PathNode[] oldNodes = nodes;
    keys = new String[oldKeys.length * 2];
    nodes = new PathNode[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      String key = oldKeys[i];
      if (key != null) {
        insert(key, oldNodes[i]);
      }
    }
  }

  private void insert(String key, @Nullable PathNode node) {
    int mask = keys.length - 1;
    int slot = slot(key.hashCode(), mask);
    while (keys[slot] != null) {
      slot = (slot + 1) & mask;
    }
    keys[slot] = key;
    nodes[slot] = node;
  }

  private static int slot(int hash, int mask) {
    return ((hash * 0x9E3779B9) >>> 12) & mask;
  }
}
