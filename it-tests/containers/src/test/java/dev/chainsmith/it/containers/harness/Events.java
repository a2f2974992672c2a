package dev.chainsmith.it.containers.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** What happened on the server, which may be after the client has had its response. */
public final class Events {
  private final BlockingQueue<String> queue = new LinkedBlockingQueue<>();

  public void add(String event) {
    queue.add(event);
  }

  /** Removes and returns what has happened so far. */
  public List<String> drain() {
    List<String> events = new ArrayList<>();
    queue.drainTo(events);
    return events;
  }

  /** Waits for an event, and removes and returns those that came before it. */
  public List<String> before(String last) throws InterruptedException {
    List<String> events = new ArrayList<>();
    while (true) {
      String event = queue.poll(Server.PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      if (event == null) {
        throw new AssertionError("No " + last + " came after " + events);
      }
      if (event.equals(last)) {
        return events;
      }
      events.add(event);
    }
  }
}
