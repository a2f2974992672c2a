package dev.chainsmith.processor.internal.model;

/** The members that a claim names. */
public sealed interface Selector {
  boolean selects(Member member);

  /** How messages refer to them. */
  String label();

  /** Every member of a type. */
  record OfType(JavaType type) implements Selector {
    @Override
    public boolean selects(Member member) {
      return member.isA(type);
    }

    @Override
    public String label() {
      return type.nestedName();
    }
  }

  /** The one member with a name. */
  record Named(String name) implements Selector {
    @Override
    public boolean selects(Member member) {
      return member.name().equals(name);
    }

    @Override
    public String label() {
      return name;
    }
  }
}
