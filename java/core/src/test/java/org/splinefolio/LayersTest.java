package org.splinefolio;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.splinefolio");

  private static String[] packages(String layers) {
    return Arrays.stream(layers.split(" "))
        .flatMap(
            layer ->
                "facade".equals(layer)
                    ? Stream.of("org.splinefolio", "org.splinefolio.internal")
                    : Stream.of("org.splinefolio." + layer + ".."))
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "base, base",
    "input, base",
    "grid, base input",
    "spline, base input grid",
    "quadrature, base input",
    "optimize, base input",
    "model, base quadrature",
    "models, base input quadrature optimize model",
    "language, base input quadrature optimize model",
    "tracing, base input model language",
    "bellman, base input grid spline quadrature optimize model language",
    "analysis, base input grid spline quadrature optimize model models language bellman",
    "store, base input model models language tracing bellman",
    "research, base input model language bellman analysis store",
    "facade, base input model models language bellman analysis store research"
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
    classes()
        .that()
        .resideInAnyPackage(packages(layer))
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(packages(layer + " " + below))
                .or(JavaClass.Predicates.resideOutsideOfPackage("org.splinefolio..")))
        .check(CORE);
  }

  /** Each list runs from the top down, and a package may use only those after it. */
  @ParameterizedTest
  @CsvSource({
    "bellman, passes refine solution discrete paper errors regression decide sweep plan search cubic stages equation sqp setup tensor surface worth work data",
    "language, tables scope codegen graph syntax"
  })
  void thePackagesOfALayerHaveOneOrder(String layer, String packages) {
    String top = "org.splinefolio." + layer + ".internal";
    List<String> order = new ArrayList<>(List.of(top));
    Arrays.stream(packages.split(" ")).forEach(name -> order.add(top + "." + name));
    List<String> upwards = new ArrayList<>();
    for (JavaClass type : CORE.that(resideInAnyPackage(top + ".."))) {
      int own = order.indexOf(type.getPackageName());
      assertTrue(own >= 0, type.getPackageName() + " has no place in the order");
      type.getDirectDependenciesFromSelf().stream()
          .filter(use -> order.subList(0, own).contains(use.getTargetClass().getPackageName()))
          .forEach(use -> upwards.add(use.getDescription()));
    }
    assertEquals(List.of(), upwards);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    for (JavaClass type : CORE) {
      Path folder = Path.of("src/main/java", type.getPackageName().split("\\."));
      assertTrue(Files.exists(folder.resolve("package-info.java")), folder.toString());
    }
  }

  @Test
  void theStableApiNamesNoInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : CORE) {
      if (isInternal(type) || !type.getModifiers().contains(JavaModifier.PUBLIC)) {
        continue;
      }
      for (JavaCodeUnit unit : type.getCodeUnits()) {
        if (unit.getModifiers().contains(JavaModifier.PUBLIC)
            && unit.getAllInvolvedRawTypes().stream().anyMatch(LayersTest::isInternal)) {
          leaks.add(unit.getFullName());
        }
      }
    }
    assertEquals(List.of(), leaks);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  @Test
  void nothingReadsJavaSerialisation() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("input store facade"))
        .should()
        .dependOnClassesThat()
        .haveSimpleName("ObjectInputStream")
        .check(CORE);
  }
}
