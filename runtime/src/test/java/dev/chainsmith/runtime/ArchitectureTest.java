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
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The runtime's rooms, and what each may touch. */
class ArchitectureTest {
  private static final String API = "dev.chainsmith.runtime";
  private static final String INTERNAL = API + ".internal";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  /**
   * Each line is a room, and those that it may touch. A folder that has no line is part of its
   * parent.
   */
  private static final Map<String, Set<String>> MAY_TOUCH =
      """
      firewall:
      routing:
      matcher:
      spring.undertow:
      container: spring.undertow
      jetty:
      settings: routing
      kotlin: routing
      dispatch: firewall routing
      explain: firewall routing dispatch
      jersey: firewall routing
      micrometer: routing dispatch
      spring.deployment: container spring.undertow
      spring.members: routing explain spring.deployment
      security: firewall routing dispatch spring.deployment spring.members
      endpoints.survey: firewall routing jersey spring.deployment
      endpoints.needs: routing kotlin jersey spring.deployment spring.members endpoints.survey
      endpoints.gate: firewall routing dispatch container jersey security spring.deployment spring.undertow endpoints.survey endpoints.needs
      endpoints.report: routing jersey spring.members endpoints.survey endpoints.needs
      endpoints: routing dispatch security spring.deployment spring.members endpoints.survey endpoints.needs endpoints.gate endpoints.report
      access.condition:
      access.paths:
      access.model: access.condition access.paths
      access.table: access.condition access.paths access.model
      access.file: access.condition access.paths access.model access.table
      access.rules: access.condition access.paths access.model
      access.live: routing explain security spring.deployment spring.members endpoints endpoints.survey endpoints.needs access.condition access.paths access.model access.rules
      access.open: firewall routing spring.deployment spring.members endpoints endpoints.survey endpoints.needs access.condition access.paths access.model access.table access.rules access.live
      access.report: routing spring.deployment spring.members endpoints endpoints.survey endpoints.needs access.condition access.paths access.model access.table access.rules access.live access.open
      access:
      spring.boot: routing explain container spring.deployment spring.members
      spring.mvc: firewall dispatch security spring.members endpoints endpoints.survey
      spring: routing dispatch security micrometer spring.deployment spring.members spring.boot spring.mvc access.open access.report endpoints endpoints.survey
      """
          .lines()
          .map(line -> line.split(":", -1))
          .collect(
              Collectors.toMap(line -> line[0], line -> Set.of(line[1].strip().split(" ", -1))));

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
    if (!name.startsWith(INTERNAL + ".")) {
      return "";
    }
    String room = name.substring(INTERNAL.length() + 1);
    return MAY_TOUCH.containsKey(room) ? room : room.split("\\.", -1)[0];
  }

  @Test
  void whatAnEndpointNeedsDependsOnNoRequest() {
    noClasses()
        .that()
        .resideInAPackage("..endpoints.needs..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(jakarta.servlet.ServletRequest.class)
        .check(CLASSES);
  }

  @Test
  void theAccessTableKnowsSpringSecurityInOneRoom() {
    noClasses()
        .that()
        .resideInAPackage("..access.live..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.springframework.security..")
        .check(CLASSES);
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
        .resideOutsideOfPackages(
            "..spring..",
            "..security..",
            "..micrometer..",
            "..endpoints..",
            "..access.rules..",
            "..access.open..",
            "..access.report..",
            "..access.live..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "io.micrometer..")
        .check(CLASSES);
  }

  @Test
  void onlyTheIntegrationsUseReflection() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "..spring..",
            "..jetty..",
            "..jersey..",
            "..kotlin..",
            "..endpoints..",
            "..access.rules..",
            "..access.open..",
            "..access.report..",
            "..access.live..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.lang.reflect..")
        .check(CLASSES);
  }
}
