package org.flowtruth;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The walls of docs/architecture.md. */
class ArchitectureTest {
  private static final List<List<String>> FLOORS =
      List.of(
          List.of("scenario"),
          List.of("engine", "format", "task"),
          List.of("model", "ns3", "lean", "generate", "importer", "compare", "analysis"),
          List.of("truth"),
          List.of("study"),
          List.of("hunt", "calibrate"),
          List.of("report"),
          List.of("cli"));
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("org.flowtruth");

  private static String[] packages(List<List<String>> floors) {
    return floors.stream()
        .flatMap(List::stream)
        .map(name -> "org.flowtruth." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyPackageHasAFloor() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.flowtruth")
        .should()
        .resideOutsideOfPackages(packages(FLOORS))
        .check(SOURCE);
  }

  @Test
  void importsPointDown() {
    for (int floor = 1; floor < FLOORS.size(); floor++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(FLOORS.subList(0, floor)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(FLOORS.subList(floor, FLOORS.size())))
          .check(SOURCE);
    }
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.flowtruth.(*)..").should().beFreeOfCycles().check(SOURCE);
    slices().matching("org.flowtruth.model.(*)..").should().beFreeOfCycles().check(SOURCE);
    slices().matching("org.flowtruth.model.shared.(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void modelsAndNs3DoNotKnowEachOther() {
    noClasses()
        .that()
        .resideInAPackage("org.flowtruth.model..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.flowtruth.ns3..")
        .check(SOURCE);
    noClasses()
        .that()
        .resideInAPackage("org.flowtruth.ns3..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.flowtruth.model..")
        .check(SOURCE);
  }

  @Test
  void scenariosDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("org.flowtruth.scenario")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.flowtruth.cli")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(SOURCE);
  }
}
