package dev.chainsmith.runtime.internal.endpoints.needs;

import java.util.IdentityHashMap;
import java.util.function.Predicate;

/**
 * Remembers one answer for each class. It is asked on every request and learns only from the first
 * few, so it copies on a write, and a read is one probe of one array.
 */
final class ClassAnswers {
  private final Predicate<Class<?>> question;
  private volatile IdentityHashMap<Class<?>, Boolean> known = new IdentityHashMap<>();

  ClassAnswers(Predicate<Class<?>> question) {
    this.question = question;
  }

  boolean of(Class<?> type) {
    Boolean answer = known.get(type);
    return answer != null ? answer : learn(type, question.test(type));
  }

  private synchronized boolean learn(Class<?> type, boolean answer) {
    IdentityHashMap<Class<?>, Boolean> more = new IdentityHashMap<>(known);
    more.put(type, answer);
    known = more;
    return answer;
  }
}
