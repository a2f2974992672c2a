package dev.chainsmith.processor.internal.history;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.host.StandIns;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.NestedTypes;
import dev.chainsmith.processor.internal.read.endpoints.OwnTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** The application's classes as javac's pass after kapt has them: Java's, and all of Kotlin's. */
public final class KotlinClasses implements OwnTypes {
  private final Inventory inventory;
  private final StandIns standIns;
  private final OwnClasses own;
  private final Map<String, ClassFile> files;
  private final Set<String> topLevel = new TreeSet<>();

  /** Writes the stand-ins, so the classes can be listed from the next round on. */
  public KotlinClasses(Host host, History history, Map<String, ClassFile> files)
      throws IOException {
    this.files = files;
    inventory = host.inventory();
    standIns = host.standIns();
    own = new OwnClasses(host, history);
    List<TypeElement> reachable = new ArrayList<>();
    for (ClassFile file : files.values()) {
      TypeElement type = isNamedTopLevel(file) ? inventory.find(file.name) : null;
      if (type != null && !ElementQueries.isMissing(type.asType())) {
        topLevel.add(file.name);
        reachable.add(type);
      }
    }
    Set<String> names =
        NestedTypes.withNested(reachable).stream()
            .map(this::binaryName)
            .collect(Collectors.toSet());
    standIns.write(needingStandIns(names));
  }

  /** Those that javac cannot reach or read whole, and those that extend or carry one of them. */
  private Collection<ClassFile> needingStandIns(Set<String> reachable) {
    Map<String, ClassFile> chosen = new TreeMap<>();
    for (int before = -1; before < chosen.size(); ) {
      before = chosen.size();
      for (ClassFile file : files.values()) {
        boolean matters = file.mayHaveMappings() || !(file.isSynthetic || file.isLocal());
        boolean readable = reachable.contains(file.name) && !file.hidesServing();
        if (matters && (!readable || file.influences().anyMatch(chosen::containsKey))) {
          chosen.put(file.name, file);
        }
      }
    }
    return chosen.values();
  }

  private boolean isNamedTopLevel(ClassFile file) {
    int dollar = file.name.lastIndexOf('$');
    return !file.isLocal()
        && SourceVersion.isName(file.name)
        && !(dollar > 0 && files.containsKey(file.name.substring(0, dollar)));
  }

  public Collection<ClassFile> files() {
    return files.values();
  }

  /** The name that a listed type has at run time. */
  public String binaryName(TypeElement type) {
    return standIns.realName(ElementQueries.javaType(type).binaryName());
  }

  @Override
  public Listing list(boolean all) {
    Set<String> names = new TreeSet<>(topLevel);
    names.addAll(standIns.names());
    Listing listing =
        own.list(all, names, name -> files.containsKey(name) && !topLevel.contains(name));
    return new Listing(
        listing.types().stream().filter(type -> listedAs(type).equals(type)).toList(),
        listing.unreadable());
  }

  @Override
  public TypeElement listedAs(TypeElement type) {
    String name = ElementQueries.javaType(type).binaryName();
    String standIn = standIns.nameFor(name);
    return standIn.equals(name) ? type : Objects.requireNonNullElse(inventory.find(standIn), type);
  }
}
