package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.read.AnnotationKind;
import java.nio.charset.StandardCharsets;

/** A class file, searched for the names in its constant pool without being parsed. */
final class ClassFileText {
  private static final String ANNOTATIONS = "L" + AnnotationKind.PACKAGE.replace('.', '/');

  private final String text;

  ClassFileText(byte[] bytes) {
    text = new String(bytes, StandardCharsets.ISO_8859_1);
  }

  boolean carriesAnnotations() {
    if (text.contains(ANNOTATIONS) && hasName("RuntimeInvisibleAnnotations")) {
      for (AnnotationKind kind : AnnotationKind.values()) {
        if (hasName(ANNOTATIONS + kind.simpleName + ";")) {
          return true;
        }
      }
    }
    return false;
  }

  /** A constant is the tag 1, its length in two bytes, and its bytes. */
  boolean hasName(String name) {
    String bytes = new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    return text.contains(
        "\1" + (char) (bytes.length() >> 8) + (char) (bytes.length() & 0xff) + bytes);
  }
}
