package dev.chainsmith.processor.internal.history;

import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.NestedTypes;
import dev.chainsmith.processor.internal.read.endpoints.OwnTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * Lists the application's classes from the sources and the class output. No index names handlers:
 * whatever is in the output is what will run, whichever build or compiler put it there.
 */
public final class OwnClasses implements OwnTypes {
  private final Host host;
  private final Inventory inventory;
  private final History history;
  private final Set<String> listed = new HashSet<>();

  public OwnClasses(Host host, History history) {
    this.host = host;
    this.inventory = host.inventory();
    this.history = history;
  }

  @Override
  public Listing list(boolean all) {
    return list(all, Set.of(), name -> false);
  }

  @Override
  public boolean mayHideMethodsOf(TypeElement type) {
    return host.isKapt() && ElementQueries.isKotlin(type);
  }

  /** The same with further top-level types, and without those that they stand for. */
  Listing list(boolean all, Set<String> further, Predicate<String> isReplaced) {
    Set<String> names = new TreeSet<>(history.compiledNames());
    names.addAll(further);
    List<String> unreadable = new ArrayList<>();
    try {
      names.addAll(host.output().classes(all));
    } catch (IOException e) {
      unreadable.add("A file (" + e + ")");
    }
    names.removeIf(isReplaced);
    listed.addAll(names);
    names.remove(history.generatedEarlier());
    List<TypeElement> types = new ArrayList<>();
    for (String name : names) {
      TypeElement type = SourceVersion.isName(name) ? inventory.find(name) : null;
      if (type != null && !ElementQueries.isMissing(type.asType())) {
        if (inventory.isInOwnModule(type)) {
          types.add(type);
        }
      } else if (SourceVersion.isName(name) && !history.isBeingCompiled(name)) {
        unreadable.add(name);
      }
    }
    return new Listing(NestedTypes.withNested(types), unreadable);
  }

  /** The top-level types that have been listed. */
  public Set<String> listed() {
    return listed;
  }
}
