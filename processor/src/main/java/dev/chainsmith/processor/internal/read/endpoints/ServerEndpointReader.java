package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;

/** Reads {@code @ServerEndpoint}s, whose handshake is a {@code GET}. */
final class ServerEndpointReader implements FrameworkReader {
  static final String SERVER_ENDPOINT = "jakarta.websocket.server.ServerEndpoint";

  @Override
  public boolean serves(Hierarchy type) {
    return ElementQueries.hasAnnotation(type.type, SERVER_ENDPOINT);
  }

  @Override
  public List<Handler> handlersOf(Hierarchy type, String prefix) {
    AnnotationMirror endpoint =
        Objects.requireNonNull(ElementQueries.annotation(type.type, SERVER_ENDPOINT));
    String text =
        Mappings.withLeadingSlash(String.join("", Annotations.strings(endpoint, "value")));
    return List.of(
        new Handler(
            List.of(new Handler.Step(type, null)),
            endpoint,
            Framework.WEBSOCKET,
            List.of(mapping(prefix, text)),
            List.of("GET"),
            Set.of()));
  }

  private static Mapping mapping(String prefix, String text) {
    String plain = text.split("[*?:<]", 2)[0];
    if (!plain.equals(text)) {
      return Mappings.below(
          prefix,
          text,
          Mappings.wholeSegments(plain, plain.length()),
          "has a character that no pattern can spell");
    }
    // Tomcat lets a final variable be empty.
    return Mappings.exact(
        prefix,
        text,
        text.endsWith("}")
            ? List.of(text, Mappings.wholeSegments(text, text.length()) + "/")
            : List.of(text));
  }
}
