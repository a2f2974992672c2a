package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.processor.internal.model.Dispatch;

/** One fact about a request. */
sealed interface Atom permits PathState, Atom.Method, Atom.Dispatched, Atom.Unknown {
  int PATH = 1;
  int METHOD = 2;
  int DISPATCH = 4;
  int UNDECIDABLE = 8;
  int FAULT = 16;

  /** One of the constants above. */
  int kind();

  record Method(String name) implements Atom {
    @Override
    public int kind() {
      return METHOD;
    }
  }

  record Dispatched(Dispatch dispatch) implements Atom {
    @Override
    public int kind() {
      return DISPATCH;
    }
  }

  /** A fact that may go either way: it cannot be decided, or rests on a faulty declaration. */
  record Unknown(String doubt, int kind) implements Atom {}
}
