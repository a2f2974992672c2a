package dev.chainsmith.it.containers.harness;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects what the runtime logs, from when it is made until it is closed. */
public final class Logs extends Handler implements AutoCloseable {
  private static final Logger RUNTIME = Logger.getLogger("dev.chainsmith.runtime");

  private final List<String> lines = new CopyOnWriteArrayList<>();

  public Logs() {
    RUNTIME.addHandler(this);
  }

  /** Thousands of refusals are provoked on purpose. {@code -Dcontainer.logs=true} shows them. */
  public static void quieten() {
    for (Handler console : Logger.getLogger("").getHandlers()) {
      console.setLevel(Boolean.getBoolean("container.logs") ? Level.ALL : Level.OFF);
    }
  }

  public void includeDebug() {
    RUNTIME.setLevel(Level.FINE);
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }

  @Override
  public void publish(LogRecord entry) {
    lines.add(entry.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    RUNTIME.setLevel(null);
    RUNTIME.removeHandler(this);
  }
}
