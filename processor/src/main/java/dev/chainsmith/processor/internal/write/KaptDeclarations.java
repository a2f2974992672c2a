package dev.chainsmith.processor.internal.write;

import com.palantir.javapoet.AnnotationSpec;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** What a class that is generated under kapt says of the stubs that it was made from. */
public final class KaptDeclarations {
  /** The end of the map, until javac's pass writes the whole one. */
  public static final String MAP_NOTE =
      """

      ## What kapt hid

      This map was made from kapt's stubs, which lack the handlers that Java cannot name. If javac \
      is given the processor too, it writes the whole map. If not, start-up lists those that are missing.
      """;

  private KaptDeclarations() {}

  /** The same for two passes only if they route and claim alike. */
  public static String digest(RoutingTable table, List<String> mounts) {
    List<String> facts = new ArrayList<>(mounts);
    TableStatements.of(table).forEach(statement -> facts.add(statement.code().toString()));
    EndpointClaims claims = table.declarations().claims();
    claims.guards().forEach(guard -> facts.add(guard.binaryName()));
    claims.unguarded().forEach(entry -> facts.add(entry.text()));
    return UUID.nameUUIDFromBytes(String.join("\n", facts).getBytes(StandardCharsets.UTF_8))
        .toString();
  }

  static AnnotationSpec annotation(Seen seen) {
    AnnotationSpec.Builder annotation = AnnotationSpec.builder(Types.runtime("SeenByKapt"));
    seen.lines().forEach(line -> annotation.addMember("value", "$S", line));
    return annotation.build();
  }
}
