package dev.chainsmith.it.spring;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A bean in which filters note what happened to them. */
final class Events {
  private final List<String> noted = new CopyOnWriteArrayList<>();

  void add(String event) {
    noted.add(event);
  }

  List<String> all() {
    return List.copyOf(noted);
  }
}
