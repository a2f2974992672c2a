package dev.chainsmith.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String STAGE = "dev.chainsmith.processor.internal.";
  private static final String RUNTIME = "dev.chainsmith.runtime";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.chainsmith");

  @Test
  void stagesKnowOnlyTheModel() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("read")
        .definedBy(STAGE + "read..")
        .layer("model")
        .definedBy(STAGE + "model..")
        .layer("check")
        .definedBy(STAGE + "check..")
        .layer("write")
        .definedBy(STAGE + "write..")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("read")
        .mayOnlyAccessLayers("model")
        .whereLayer("check")
        .mayOnlyAccessLayers("model")
        .whereLayer("write")
        .mayOnlyAccessLayers("model")
        .check(CLASSES);
  }

  @Test
  void theModelAndTheChecksKnowNoCompiler() {
    noClasses()
        .that()
        .resideInAnyPackage(STAGE + "model..", STAGE + "check..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javax..", "com.sun..", "org.eclipse..", "com.palantir..")
        .check(CLASSES);
  }

  @Test
  void theCoreRuntimeKnowsNoSpring() {
    noClasses()
        .that()
        .resideInAnyPackage(RUNTIME, RUNTIME + ".internal", RUNTIME + ".internal.index")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "io.micrometer..", "java.lang.reflect..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
