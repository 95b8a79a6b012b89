package nightjar;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.Assert.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;

/** The layering that docs/architecture.md describes. */
public class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  /** From the top down. A package may import only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "cli", "imagej", "batch", "command", "figure", "io", "adapter", "gpu", "method",
          "quality", "motion", "filter", "image", "compute");

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "nightjar." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  public void everyClassIsInALayer() {
    classes()
        .that()
        .resideOutsideOfPackage("nightjar")
        .should()
        .resideInAnyPackage(packages(0, LAYERS.size()))
        .check(PRODUCT);
  }

  @Test
  public void importsPointDown() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(i, i + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(0, i))
          .allowEmptyShould(true)
          .check(PRODUCT);
    }
    noClasses()
        .that()
        .resideOutsideOfPackage("nightjar")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("nightjar")
        .check(PRODUCT);
  }

  @Test
  public void noPackagesFormACycle() {
    slices().matching("nightjar.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  public void methodsKnowNeitherImageJNorSciJavaNorFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.indexOf("method"), LAYERS.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..", "java.nio.file..", "java.awt..", "javax..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(RandomAccess)?File.*")
        .check(PRODUCT);
  }

  @Test
  public void nothingNeedsTheVectorModuleToLoad() {
    noClasses()
        .that()
        .resideOutsideOfPackage("nightjar.compute.vector")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator..", "nightjar.compute.vector")
        .check(PRODUCT);
  }

  @Test
  public void onlyTheDriversNeedTheGpuLibrariesToLoad() {
    Map.of("Cuda", "jcuda..", "OpenCl", "org.jocl..", "OpenClSignals", "com.sun.jna..")
        .forEach(
            (driver, library) ->
                noClasses()
                    .that()
                    .haveNameNotMatching("nightjar\\.gpu\\." + driver + ".*")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(PRODUCT));
  }

  @Test
  public void everyPackageButTheTwoPublicOnesSaysThatItIsInternal() throws IOException {
    Set<String> names = PRODUCT.stream().map(JavaClass::getPackageName).collect(Collectors.toSet());
    for (String name : names) {
      String about =
          Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"));
      assertTrue(
          name,
          Set.of("nightjar", "nightjar.command").contains(name)
              || about.matches("(?is).*internal.*"));
    }
  }
}
