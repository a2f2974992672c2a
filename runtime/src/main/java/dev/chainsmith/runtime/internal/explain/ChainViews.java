package dev.chainsmith.runtime.internal.explain;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.SecurityFilterChain;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.RoutingRules;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.Predicate;

/** What {@code getFilterChains} returns. It also leads the integrations to the proxy's router. */
public final class ChainViews extends AbstractList<SecurityFilterChain> {
  private final Router router;
  private final List<SecurityFilterChain> views;

  /** A chain that was made by hand is shown as it was given. */
  public ChainViews(Router router, List<RoutingRules.Entry> entries) {
    this.router = router;
    List<SecurityFilterChain> all = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      all.add(
          entries.get(i) instanceof RoutingRules.HandMade own
              ? own.chain()
              : new ChainView(router, router.routes[i]));
    }
    views = List.copyOf(all);
  }

  public static Router routerOf(FilterChainProxy proxy) {
    return ((ChainViews) proxy.getFilterChains()).router;
  }

  @Override
  public SecurityFilterChain get(int index) {
    return views.get(index);
  }

  @Override
  public int size() {
    return views.size();
  }

  @Override
  public Iterator<SecurityFilterChain> iterator() {
    return views.iterator();
  }

  @Override
  public ListIterator<SecurityFilterChain> listIterator(int index) {
    return views.listIterator(index);
  }

  // AbstractList lets these pass when they would change nothing.

  @Override
  public boolean addAll(Collection<? extends SecurityFilterChain> more) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean addAll(int index, Collection<? extends SecurityFilterChain> more) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean remove(Object chain) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeAll(Collection<?> chains) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean retainAll(Collection<?> chains) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeIf(Predicate<? super SecurityFilterChain> test) {
    throw new UnsupportedOperationException();
  }
}
