package dev.chainsmith.processor.internal.model;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;

/** The servlet API's dispatcher types; that API is not on the processor path. */
public enum Dispatch {
  REQUEST,
  FORWARD,
  INCLUDE,
  ASYNC,
  ERROR;

  public static final List<Dispatch> CLIENT_ONLY = List.of(REQUEST);

  /** The attribute that lists some kinds, to paste. */
  public static String attribute(Collection<Dispatch> kinds) {
    return "dispatchers = " + Prose.array(EnumSet.copyOf(kinds), each -> "DispatcherType." + each);
  }
}
