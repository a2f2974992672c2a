package dev.chainsmith.processor.internal.history;

import dev.chainsmith.processor.internal.host.ClassOutput;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the application's types: those being compiled, and by the build index those that
 * earlier compilations saw. It keeps names, as elements do not outlive a round, and judges nothing.
 */
public final class History {
  private final Host host;

  /** Every top-level type being compiled from source, and its file if the compiler tells. */
  private final Map<String, Optional<Path>> compiled = new HashMap<>();

  /** Every top-level type that a round has brought, from source or from a class file. */
  private final Set<String> shown = new TreeSet<>();

  private final NavigableMap<String, Optional<Path>> remembered = new TreeMap<>();
  private final Map<String, TypeElement> firstSeen = new HashMap<>();

  /** The classes that earlier builds generated, which an IDE lets this one replace. */
  private final Set<String> replaceable = new TreeSet<>();

  private BuildIndex earlier = BuildIndex.EMPTY;
  private @Nullable String indexFault;
  private @Nullable String generated;

  public History(Host host) {
    this.host = host;
    try {
      Optional<String> text = host.output().readIndex();
      if (text.isPresent()) {
        earlier = BuildIndex.parse(text.get(), Objects.requireNonNull(host.output().root()));
      }
    } catch (IOException e) {
      indexFault = String.valueOf(e.getMessage());
    }
    remembered.putAll(earlier.types());
    if (host.isIde() && !earlier.generated().isEmpty()) {
      replaceable.add(earlier.generated());
    }
  }

  /** Takes note of the types that a round brings. */
  public void add(Set<TypeElement> roots) {
    for (TypeElement root : roots) {
      TypeElement type = ElementQueries.topLevel(root);
      String name = type.getQualifiedName().toString();
      shown.add(name);
      Optional<Path> source = host.sourceOf(type);
      // Gradle presents the annotated types that have not changed as class files.
      if (!host.isFromClassFile(type)) {
        compiled.put(name, source);
      }
      // An IDE's full build deletes the index, and compiles the last generated source.
      if (host.isIde() && host.isGenerated(type)) {
        replaceable.add(name);
      }
      if (RememberedTypes.includes(type)) {
        firstSeen.put(name, type);
        remembered.put(name, source.or(() -> earlier.types().getOrDefault(name, Optional.empty())));
      } else {
        forget(name);
      }
    }
  }

  /** Whether this compilation has anything to do with Chainsmith. */
  public boolean hasWork() {
    return !remembered.isEmpty()
        || !earlier.isEmpty()
        || !replaceable.isEmpty()
        || indexFault != null;
  }

  public boolean isBeingCompiled(String name) {
    return compiled.containsKey(name);
  }

  /** The top-level types that the rounds have brought. */
  public List<TypeElement> shownTypes() {
    return shown.stream().flatMap(name -> Stream.ofNullable(host.inventory().find(name))).toList();
  }

  Set<String> compiledNames() {
    return Set.copyOf(compiled.keySet());
  }

  /** The file that a top-level type is being compiled from, if the compiler tells. */
  @Nullable Path sourceOf(String name) {
    return compiled.getOrDefault(name, Optional.empty()).orElse(null);
  }

  Set<Path> compiledFiles() {
    return compiled.values().stream().flatMap(Optional::stream).collect(Collectors.toSet());
  }

  /** The remembered top-level types by name, and their source files where known. */
  NavigableMap<String, Optional<Path>> remembered() {
    return new TreeMap<>(remembered);
  }

  boolean remembers(String name) {
    return remembered.containsKey(name);
  }

  void forget(String name) {
    remembered.remove(name);
  }

  /** A remembered type as the round that brought it showed it. */
  TypeElement asFirstSeen(String name) {
    return Objects.requireNonNull(firstSeen.get(name));
  }

  /** Why the index could not be read, if it could not. */
  @Nullable String indexFault() {
    return indexFault;
  }

  /** The class that an earlier compilation generated, or empty. */
  String generatedEarlier() {
    return earlier.generated();
  }

  /** The classes that earlier builds generated, and that this one can replace or retire. */
  public List<JavaType> replaceable() {
    return replaceable.stream().map(JavaType::topLevel).toList();
  }

  /** The class that this compilation has generated, if any. */
  @Nullable String generatedNow() {
    return generated;
  }

  /**
   * Writes the index, after a failure too: the next compilation must know of a new member even if
   * that never got a class file.
   *
   * @param generated the class that this compilation generated, if any
   */
  public void save(@Nullable String generated) throws IOException {
    this.generated = generated;
    if (indexFault != null) {
      return;
    }
    ClassOutput output = host.output();
    String kept =
        host.isIde() || (remembered.isEmpty() && !output.hasClass(earlier.generated()))
            ? ""
            : earlier.generated();
    BuildIndex index = new BuildIndex(generated == null ? kept : generated, remembered);
    // An IDE would not learn that the file is gone.
    if (index.isEmpty() && !host.isIde()) {
      output.deleteIndex();
    } else {
      output.writeIndex(index.format(output.root()));
    }
  }
}
