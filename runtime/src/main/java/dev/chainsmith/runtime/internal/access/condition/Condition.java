package dev.chainsmith.runtime.internal.access.condition;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A boolean formula about a caller. A "not" stands only before a word, and the parts of an "and" or
 * an "or" are sorted. An authority is one that a signed-in caller has.
 */
public final class Condition implements Comparable<Condition> {
  /** In the order in which they are printed. */
  enum Kind {
    CONSTANT,
    SIGN_IN,
    AUTHORITY,
    FILTER,
    CUSTOM,
    AND,
    OR
  }

  public static final Condition ANYONE = word(Kind.CONSTANT, "anyone");
  public static final Condition NOBODY = word(Kind.CONSTANT, "nobody");
  public static final Condition SIGNED_IN = word(Kind.SIGN_IN, "signed in");
  public static final Condition FULLY_SIGNED_IN = word(Kind.SIGN_IN, "fully signed in");
  public static final Condition REMEMBERED = word(Kind.SIGN_IN, "remembered");
  public static final Condition ANONYMOUS = SIGNED_IN.not();

  static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][\\w:./-]*");
  static final Set<String> RESERVED =
      Set.of(
          "anyone",
          "nobody",
          "signed",
          "fully",
          "in",
          "remembered",
          "anonymous",
          "filter",
          "custom",
          "and",
          "or",
          "not");

  final Kind kind;
  final boolean negated;
  final List<Condition> parts;

  /** As it is printed, without any "not". Empty for an "and" or an "or". */
  final String word;

  private final String text;

  private Condition(Kind kind, String word, boolean negated, List<Condition> parts, String text) {
    this.kind = kind;
    this.word = word;
    this.negated = negated;
    this.parts = parts;
    this.text = text;
  }

  static Condition word(Kind kind, String word) {
    return new Condition(kind, word, false, List.of(), word);
  }

  public static Condition of(boolean holds) {
    return holds ? ANYONE : NOBODY;
  }

  public static Condition authority(String name) {
    boolean plain = PLAIN_NAME.matcher(name).matches() && !RESERVED.contains(name);
    return word(Kind.AUTHORITY, plain ? name : Text.quote(name));
  }

  public static Condition filter(String name) {
    return word(Kind.FILTER, "filter(" + enclosable(name) + ")");
  }

  public static Condition custom(String description) {
    return word(Kind.CUSTOM, "custom(" + enclosable(description) + ")");
  }

  /** Quoted, unless a reader can find its end by counting parentheses. */
  private static String enclosable(String text) {
    int depth = 0;
    for (int i = 0; i < text.length() && depth >= 0; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return depth == 0 && !text.startsWith("\"") && Text.escape(text).equals(text)
        ? text
        : Text.quote(text);
  }

  public static Condition allOf(Collection<Condition> parts) {
    return join(Kind.AND, parts);
  }

  public static Condition anyOf(Collection<Condition> parts) {
    return join(Kind.OR, parts);
  }

  public Condition and(Condition other) {
    return isAnyone() ? other : other.isAnyone() ? this : allOf(List.of(this, other));
  }

  public Condition or(Condition other) {
    return isNobody() ? other : other.isNobody() ? this : anyOf(List.of(this, other));
  }

  /** The one where this holds, and the other where it does not. */
  public Condition choose(Condition then, Condition otherwise) {
    return then.equals(otherwise) ? then : and(then).or(not().and(otherwise));
  }

  public Condition not() {
    return switch (kind) {
      case CONSTANT -> of(isNobody());
      case AND, OR ->
          join(kind == Kind.AND ? Kind.OR : Kind.AND, parts.stream().map(Condition::not).toList());
      default ->
          negated
              ? word(kind, word)
              : new Condition(
                  kind, word, true, parts, equals(SIGNED_IN) ? "anonymous" : "not " + word);
    };
  }

  static Condition join(Kind kind, Collection<Condition> given) {
    Condition neutral = of(kind == Kind.AND);
    Set<Condition> parts = new TreeSet<>();
    for (Condition part : given) {
      if (part.kind == kind) {
        parts.addAll(part.parts);
      } else if (part.kind != Kind.CONSTANT) {
        parts.add(part);
      } else if (!part.equals(neutral)) {
        return part;
      }
    }
    if (parts.size() < 2) {
      return parts.isEmpty() ? neutral : parts.iterator().next();
    }
    List<String> texts = new ArrayList<>();
    parts.forEach(part -> texts.add(part.parts.isEmpty() ? part.text : "(" + part.text + ")"));
    return new Condition(
        kind,
        "",
        false,
        List.copyOf(parts),
        String.join(kind == Kind.AND ? " and " : " or ", texts));
  }

  /** Whether it is this very word. Only a simplified condition is sure to be so when it could. */
  public boolean isAnyone() {
    return kind == Kind.CONSTANT && equals(ANYONE);
  }

  public boolean isNobody() {
    return kind == Kind.CONSTANT && equals(NOBODY);
  }

  /** Replaces each word, which is given without its "not". */
  public Condition replace(UnaryOperator<Condition> words) {
    return replaceLiterals(
        literal -> literal.negated ? words.apply(literal.not()).not() : words.apply(literal));
  }

  Condition replaceLiterals(UnaryOperator<Condition> literals) {
    if (parts.isEmpty()) {
      return kind == Kind.CONSTANT ? this : literals.apply(this);
    }
    List<Condition> replaced = new ArrayList<>(parts.size());
    parts.forEach(part -> replaced.add(part.replaceLiterals(literals)));
    return replaced.equals(parts) ? this : join(kind, replaced);
  }

  Condition assume(Condition literal) {
    return replaceLiterals(
        each -> each.word.equals(literal.word) ? of(each.negated == literal.negated) : each);
  }

  /** Its words, without any "not". */
  public SortedSet<Condition> words() {
    SortedSet<Condition> words = new TreeSet<>();
    if (parts.isEmpty() && kind != Kind.CONSTANT) {
      words.add(negated ? not() : this);
    }
    parts.forEach(part -> words.addAll(part.words()));
    return words;
  }

  public boolean isAuthority() {
    return kind == Kind.AUTHORITY;
  }

  boolean isUnknown() {
    return kind == Kind.CUSTOM || kind == Kind.FILTER;
  }

  /** With each filter and custom part taken to be for the caller, or against. */
  Condition withUnknowns(boolean favourable) {
    return replaceLiterals(literal -> literal.isUnknown() ? of(favourable) : literal);
  }

  public boolean implies(Condition other) {
    return equals(other) || !Solver.isPossible(and(other.not()));
  }

  /** Whether such a caller gets in, whatever the filters and the custom parts say. */
  public boolean surelyAdmits(Condition caller) {
    return caller.implies(withUnknowns(false));
  }

  /** Whether a caller who is not signed in, and whom no filter lets pass, might get in. */
  public boolean mayAdmitStranger() {
    if (kind == Kind.CONSTANT || equals(SIGNED_IN)) {
      return isAnyone();
    }
    return Solver.isPossible(
        ANONYMOUS.and(replace(word -> word.kind == Kind.FILTER ? NOBODY : word)));
  }

  @Override
  public int compareTo(Condition other) {
    return kind == other.kind ? text.compareTo(other.text) : kind.compareTo(other.kind);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Condition condition && text.equals(condition.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
