package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.chainsmith.processor.internal.model.Key;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public API to its committed listing. -DupdateApi adds to that, and never takes away.
 */
class PublicApiTest {
  private static final Path LISTING = Path.of("../docs/api.txt");

  @Test
  void nothingIsRemovedOrChangedAndNothingIsAddedUnawares() throws Exception {
    List<String> current = new ArrayList<>();
    List<JavaClass> types =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.chainsmith")
                .stream()
                .filter(type -> !type.getPackageName().contains(".internal"))
                .sorted(Comparator.comparing(JavaClass::getName))
                .toList();
    for (JavaClass type : types) {
      if (isReachable(type.reflect())) {
        current.addAll(describe(type.reflect()));
      }
    }
    Stream.of(Key.values())
        .forEach(key -> current.add((key.isError ? "error " : "warning ") + key.label));

    assertThat(current)
        .as("what has been released must stay")
        .containsAll(Files.readAllLines(LISTING));
    if (Boolean.getBoolean("updateApi")) {
      Files.writeString(LISTING, String.join("\n", current) + "\n");
    }
    assertThat(Files.readAllLines(LISTING))
        .as("the listing; update it with -DupdateApi")
        .containsAll(current);
  }

  private static boolean isReachable(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isReachable(type.getEnclosingClass()));
  }

  private static List<String> describe(Class<?> type) throws IllegalAccessException {
    Set<String> facts = new TreeSet<>();
    facts.add("is " + type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .map(Type::getTypeName)
        .filter(name -> !name.equals("java.lang.Object"))
        .forEach(name -> facts.add("is a " + name));
    if (type.isAnnotation()) {
      Stream.of(type.getAnnotations()).forEach(annotation -> facts.add("is " + annotation));
    }
    for (Field field : visible(type.getDeclaredFields())) {
      boolean constant =
          Modifier.isStatic(field.getModifiers())
              && (field.getType().isPrimitive() || field.getType() == String.class);
      facts.add(field.toGenericString() + (constant ? " = " + field.get(null) : ""));
    }
    visible(type.getDeclaredConstructors())
        .forEach(constructor -> facts.add(constructor.toGenericString()));
    for (Method method : visible(type.getDeclaredMethods())) {
      Object fallback = method.getDefaultValue();
      facts.add(
          method.toGenericString()
              + (fallback == null
                  ? ""
                  : " default "
                      + (fallback instanceof Object[] array ? Arrays.toString(array) : fallback)));
    }
    return facts.stream()
        .map(
            fact ->
                type.getName()
                    + ": "
                    + fact.replace(type.getName() + ".", "")
                        .replaceAll("\\b([a-z]+\\.)+(?=[A-Z])|synchronized ", ""))
        .toList();
  }

  private static <T extends Member> List<T> visible(T[] members) {
    return Stream.of(members)
        .filter(
            member ->
                !member.isSynthetic()
                    && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .toList();
  }
}
