package dev.chainsmith.runtime.internal.endpoints.gate;

import jakarta.servlet.ServletContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The check of each server, made when its first request comes. */
final class ServletChecks {
  private final Function<ServletContext, ServletCheck> make;
  private final Map<ServletContext, ServletCheck> all = new ConcurrentHashMap<>();

  /** Most applications have one server, and this spares their requests the map. */
  private volatile @Nullable ServletCheck first;

  ServletChecks(Function<ServletContext, ServletCheck> make) {
    this.make = make;
  }

  @SuppressWarnings("ReferenceEquality") // An equal server is found in the map.
  ServletCheck on(ServletContext server) {
    ServletCheck usual = first;
    if (usual != null && usual.servlets.server == server) {
      return usual;
    }
    ServletCheck found = all.computeIfAbsent(server, make);
    if (usual == null) {
      first = found;
    }
    return found;
  }
}
