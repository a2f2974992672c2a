package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.JavaType;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/**
 * Gradle, which runs the processor after any change to the sources. After a change to a library it
 * does so only if a class file names a type that has changed, and it takes a nested type for one of
 * its own.
 */
final class Gradle {
  static final String ROLL_BACK =
      "Gradle keeps the files of a failed build only with options.incrementalAfterFailure = false.";

  private static final int JAVA_17 = 61;
  private static final int FINAL_SUPER_SYNTHETIC = 0x1030;
  private static final int UTF8_CONSTANT = 1;
  private static final int CLASS_CONSTANT = 7;

  private Gradle() {}

  static boolean runs(ProcessingEnvironment env) {
    return env.getClass().getName().startsWith("org.gradle.");
  }

  /** Gradle leaves what is private out of a library's fingerprint, so it starts no compiler. */
  static boolean overlooks(Element element) {
    return element.getModifiers().contains(Modifier.PRIVATE);
  }

  /**
   * An empty class whose constant pool names types. Source could not name the inaccessible ones.
   */
  static byte[] classNaming(JavaType self, List<JavaType> types) throws IOException {
    List<String> names = new ArrayList<>(List.of(self.binaryName(), "java.lang.Object"));
    types.forEach(type -> names.add(type.binaryName()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(0xCAFEBABE);
    out.writeInt(JAVA_17);
    out.writeShort(2 * names.size() + 1);
    for (int i = 0; i < names.size(); i++) {
      out.writeByte(UTF8_CONSTANT);
      out.writeUTF(names.get(i).replace('.', '/'));
      out.writeByte(CLASS_CONSTANT);
      out.writeShort(2 * i + 1);
    }
    out.writeShort(FINAL_SUPER_SYNTHETIC);
    out.writeShort(2); // The class itself
    out.writeShort(4); // Its superclass
    out.writeLong(0); // No interfaces, fields, methods or attributes
    return bytes.toByteArray();
  }
}
