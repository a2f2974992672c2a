package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import dev.chainsmith.runtime.internal.spring.deployment.Containers;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Finds the WebSocket endpoints that a handshake may open. */
public final class Sockets {
  private static final String SERVER_ENDPOINT = "jakarta.websocket.server.ServerEndpoint";

  private final Map<String, Class<?>> byTemplate = new TreeMap<>();
  private final PathIndex paths = new PathIndex(false, false);
  private final Map<Integer, List<Class<?>>> byPath = new HashMap<>();

  /** Takes those of some classes that are endpoints. */
  public Sockets(Collection<Class<?>> classes) {
    for (Class<?> type : classes) {
      MergedAnnotation<?> endpoint = MergedAnnotations.from(type).get(SERVER_ENDPOINT);
      if (endpoint.isPresent()) {
        byTemplate.put(endpoint.getString("value"), type);
        PathPattern path = LiveEndpoint.parse("", endpoint.getString("value"));
        if (path != null) {
          byPath.computeIfAbsent(paths.add(path, false), id -> new ArrayList<>()).add(type);
        }
      }
    }
  }

  /** The endpoints whose classes are known, by their paths. */
  public Map<String, Class<?>> known() {
    return byTemplate;
  }

  /** The container's answer, or where it gives none, each that it could give. */
  public List<Target> at(ServletContext server, String path) {
    Containers.Socket socket = Containers.socketAt(server, path);
    if (socket instanceof Containers.Socket.OfClass known) {
      return List.of(new Target.Socket(known.type()));
    }
    if (socket instanceof Containers.Socket.MappedTo mapped) {
      return List.of(new Target.Socket(byTemplate.get(mapped.template())));
    }
    if (socket != null) {
      return List.of();
    }
    List<Target> targets = matching(path);
    targets.addAll(new Sockets(Containers.socketClassesOf(server)).matching(path));
    return targets.isEmpty() ? List.of(new Target.Socket(null)) : targets;
  }

  private List<Target> matching(String path) {
    List<Target> targets = new ArrayList<>();
    for (int id : paths.match(path)) {
      byPath.getOrDefault(id, List.of()).forEach(type -> targets.add(new Target.Socket(type)));
    }
    return targets;
  }
}
