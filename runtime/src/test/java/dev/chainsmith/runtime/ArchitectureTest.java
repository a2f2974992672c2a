package dev.chainsmith.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The runtime's rooms, and what each may touch. */
class ArchitectureTest {
  private static final String API = "dev.chainsmith.runtime";
  private static final String INTERNAL = API + ".internal";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  private static final Map<String, Set<String>> MAY_TOUCH =
      Map.of(
          "firewall", Set.of(),
          "routing", Set.of(),
          "matcher", Set.of(),
          "dispatch", Set.of("firewall", "routing"),
          "explain", Set.of("firewall", "routing", "dispatch"),
          "jetty", Set.of(),
          "jersey", Set.of("routing"),
          "micrometer", Set.of("routing", "dispatch"),
          "security", Set.of("firewall", "routing", "dispatch"),
          "spring", Set.of("firewall", "routing", "dispatch", "explain", "security", "micrometer"));

  @Test
  void eachRoomTouchesOnlyThoseThatItMay() {
    for (JavaClass type : CLASSES) {
      String room = roomOf(type);
      if (!room.isEmpty()) {
        assertThat(MAY_TOUCH).containsKey(room);
        assertThat(type.getDirectDependenciesFromSelf())
            .map(dependency -> roomOf(dependency.getTargetClass()))
            .filteredOn(other -> !other.isEmpty() && !other.equals(room))
            .as(type.getName())
            .isSubsetOf(MAY_TOUCH.get(room));
      }
    }
  }

  private static String roomOf(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith(INTERNAL + ".")
        ? name.substring(INTERNAL.length() + 1).split("\\.", -1)[0]
        : "";
  }

  @Test
  void theTopPackageHoldsOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage(API)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void onlyTheIntegrationsKnowSpringAndMicrometer() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..spring..", "..security..", "..micrometer..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "io.micrometer..")
        .check(CLASSES);
  }

  @Test
  void onlyTheIntegrationsUseReflection() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..spring..", "..jetty..", "..jersey..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.lang.reflect..")
        .check(CLASSES);
  }
}
