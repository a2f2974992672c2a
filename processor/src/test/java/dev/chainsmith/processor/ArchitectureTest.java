package dev.chainsmith.processor;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.tools.FileObject;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String STAGE = "dev.chainsmith.processor.internal.";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.chainsmith");

  @Test
  void eachPackageKnowsOnlyThoseBelowIt() {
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
        .layer("host")
        .definedBy(STAGE + "host..")
        .layer("history")
        .definedBy(STAGE + "history..")
        .layer("diff")
        .definedBy(STAGE + "diff..")
        .whereLayer("diff")
        .mayOnlyAccessLayers("check", "write", "model")
        .whereLayer("history")
        .mayOnlyAccessLayers("host", "read", "model")
        .whereLayer("host")
        .mayOnlyAccessLayers("read", "model")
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
  void eachRoomOfTheChecksKnowsOnlyThoseBelowIt() {
    LayeredArchitecture rooms = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String room :
        List.of("logic", "endpoints", "analysis", "assembly", "proofs", "warnings")) {
      rooms = rooms.layer(room).definedBy(STAGE + "check." + room);
    }
    rooms
        .layer("checker")
        .definedBy(STAGE + "check")
        .whereLayer("logic")
        .mayNotAccessAnyLayer()
        .whereLayer("endpoints")
        .mayOnlyAccessLayers("logic")
        .whereLayer("analysis")
        .mayOnlyAccessLayers("logic")
        .whereLayer("assembly")
        .mayOnlyAccessLayers("analysis", "logic")
        .whereLayer("proofs")
        .mayOnlyAccessLayers("analysis", "endpoints", "logic")
        .whereLayer("warnings")
        .mayOnlyAccessLayers("proofs", "assembly", "analysis", "logic")
        .check(CLASSES);
  }

  @Test
  void onlyAssemblySetsTheFieldsOfAChainOrItsMembers() {
    noClasses()
        .that()
        .resideOutsideOfPackages(STAGE + "check.analysis", STAGE + "check.assembly")
        .should()
        .setFieldWhere(targetOwner(resideInAPackage(STAGE + "check.analysis")))
        .check(CLASSES);
  }

  @Test
  void theModelTheChecksAndTheDiffKnowNoCompiler() {
    noClasses()
        .that()
        .resideInAnyPackage(STAGE + "model..", STAGE + "check..", STAGE + "diff..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javax..", "com.sun..", "org.eclipse..", "com.palantir..")
        .check(CLASSES);
  }

  @Test
  void onlyTheHostWritesPrintsOrKnowsOneCompiler() {
    noClasses()
        .that()
        .resideInAPackage("dev.chainsmith.processor..")
        .and()
        .resideOutsideOfPackage(STAGE + "host..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Filer.class, Messager.class, FileObject.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("com.sun..", "org.eclipse..")
        .check(CLASSES);
  }

  @Test
  void readingKnowsNoFiles() {
    noClasses()
        .that()
        .resideInAPackage(STAGE + "read..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
