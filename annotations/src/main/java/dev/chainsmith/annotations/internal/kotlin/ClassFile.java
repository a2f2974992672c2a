package dev.chainsmith.annotations.internal.kotlin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The names in a class file. Reflection would not show the annotations that are kept only there,
 * and the runtime can depend on no library that does.
 */
public final class ClassFile {
  /** A method, with the binary names of its annotations. */
  public record Method(String name, boolean isBridge, List<String> annotations) {}

  /**
   * The names of the methods by which a servlet serves requests, with the HTTP method in a group.
   */
  public static final Pattern SERVING =
      Pattern.compile("service|do(Get|Head|Post|Put|Patch|Delete|Options|Trace)");

  private static final int MAGIC = 0xCAFEBABE;
  private static final int POOL_START = 10;
  private static final int UTF8 = 1;
  private static final int BRIDGE = 0x40;
  private static final int SYNTHETIC = 0x1000;

  /** The binary name. */
  public final String name;

  public final boolean isSynthetic;
  public final List<String> annotations = new ArrayList<>();
  public final List<Method> methods = new ArrayList<>();

  private final List<String> supertypes = new ArrayList<>();
  private final byte[] bytes;
  private final ByteBuffer in;

  /** Where each constant starts; 0 for the slots that hold none. */
  private final int[] constants;

  /** Where the flags are of each method that a container calls although it is synthetic. */
  private final List<Integer> syntheticServing = new ArrayList<>(0);

  private String sourceFile = "";
  private boolean isLocal;

  public static ClassFile of(byte[] bytes) throws IOException {
    try {
      return new ClassFile(bytes);
    } catch (RuntimeException e) {
      throw new IOException("a class file is damaged", e);
    }
  }

  private ClassFile(byte[] bytes) throws IOException {
    this.bytes = bytes;
    in = ByteBuffer.wrap(bytes);
    if (in.getInt() != MAGIC) {
      throw new IOException("a class file is damaged");
    }
    skip(4);
    constants = new int[next()];
    readConstants();
    isSynthetic = (next() & SYNTHETIC) != 0;
    name = className(next());
    int superclass = next();
    if (superclass != 0) {
      supertypes.add(className(superclass));
    }
    for (int left = next(); left > 0; left--) {
      supertypes.add(className(next()));
    }
    for (int fields = next(); fields > 0; fields--) {
      skip(6);
      readAttributes();
    }
    for (int left = next(); left > 0; left--) {
      int start = in.position();
      int flags = next();
      boolean isBridge = (flags & BRIDGE) != 0;
      String method = text(next());
      if ((flags & SYNTHETIC) != 0 && !isBridge && SERVING.matcher(method).matches()) {
        syntheticServing.add(start);
      }
      skip(2);
      methods.add(new Method(method, isBridge, readAttributes()));
    }
    annotations.addAll(readAttributes());
  }

  public String packageName() {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  /** The name of the file that it was compiled from, unless the compiler left that out. */
  public Optional<String> sourceFile() {
    return sourceFile.isEmpty() ? Optional.empty() : Optional.of(sourceFile);
  }

  /** Whether it is a local or an anonymous class. */
  public boolean isLocal() {
    return isLocal;
  }

  public boolean isKotlin() {
    return annotations.contains("kotlin.Metadata");
  }

  /** The types that could give it a mapping or a claim: its supertypes and all its annotations. */
  public Stream<String> influences() {
    return Stream.concat(
        Stream.concat(supertypes.stream(), annotations.stream()),
        methods.stream().flatMap(method -> method.annotations().stream()));
  }

  /** False if it can neither have a mapping nor inherit one, as with most lambdas and values. */
  public boolean mayHaveMappings() {
    return !isSynthetic
        && influences()
            .anyMatch(
                each ->
                    !each.startsWith("java.")
                        && !each.startsWith("kotlin.")
                        && !each.startsWith("org.jetbrains."));
  }

  public String checksum() {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return Long.toHexString(sum.getValue());
  }

  /** Whether it overrides a servlet's method with {@code @JvmSynthetic}, which compilers skip. */
  public boolean hidesServing() {
    return !syntheticServing.isEmpty();
  }

  /** The file with such methods laid open, and each text in its constant pool replaced. */
  public byte[] copy(UnaryOperator<String> replacement) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream(bytes.length);
    DataOutputStream out = new DataOutputStream(copy);
    int copied = 0;
    for (int i = 1; i < constants.length; i++) {
      int start = constants[i];
      if (start >= POOL_START && bytes[start] == UTF8) {
        out.write(bytes, copied, start + 1 - copied);
        out.writeUTF(replacement.apply(text(i)));
        copied = start + 3 + in.getChar(start + 1);
      }
    }
    for (int flags : syntheticServing) {
      out.write(bytes, copied, flags - copied);
      out.writeShort(in.getChar(flags) & ~SYNTHETIC);
      copied = flags + 2;
    }
    out.write(bytes, copied, bytes.length - copied);
    return copy.toByteArray();
  }

  /** The tags and sizes are those of the JVM specification, section 4.4. */
  private void readConstants() throws IOException {
    int index = 1;
    while (index < constants.length) {
      constants[index] = in.position();
      int tag = in.get();
      int size =
          switch (tag) {
            case UTF8 -> next();
            case 7, 8, 16, 19, 20 -> 2;
            case 15 -> 3;
            case 3, 4, 9, 10, 11, 12, 17, 18 -> 4;
            case 5, 6 -> 8;
            default -> throw new IOException("a class file has the unknown constant " + tag);
          };
      skip(size);
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
  }

  /** Gives the annotations among them. */
  private List<String> readAttributes() throws IOException {
    List<String> found = new ArrayList<>(0);
    for (int left = next(); left > 0; left--) {
      String attribute = text(next());
      int length = in.getInt();
      int end = in.position() + length;
      switch (attribute) {
        case "RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations" -> {
          for (int count = next(); count > 0; count--) {
            found.add(readAnnotation());
          }
        }
        case "SourceFile" -> sourceFile = text(next());
        case "EnclosingMethod" -> isLocal = true;
        default -> {}
      }
      in.position(end);
    }
    return found;
  }

  private String readAnnotation() throws IOException {
    String descriptor = text(next());
    for (int left = next(); left > 0; left--) {
      skip(2);
      skipValue();
    }
    return descriptor.substring(1, descriptor.length() - 1).replace('/', '.');
  }

  private void skipValue() throws IOException {
    switch (in.get()) {
      case 'e' -> skip(4);
      case '@' -> readAnnotation();
      case '[' -> {
        for (int left = next(); left > 0; left--) {
          skipValue();
        }
      }
      default -> skip(2);
    }
  }

  private String className(int index) throws IOException {
    return text(in.getChar(constants[index] + 1)).replace('/', '.');
  }

  private String text(int index) throws IOException {
    int start = constants[index] + 1;
    return new DataInputStream(new ByteArrayInputStream(bytes, start, bytes.length - start))
        .readUTF();
  }

  private int next() {
    return in.getChar();
  }

  private void skip(int count) {
    in.position(in.position() + count);
  }
}
