package dev.sitegate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sitegate.store.Database;
import dev.sitegate.store.PostgresStore;
import dev.sitegate.store.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sitegate");
  private static final List<String> TOP_TO_BOTTOM =
      Stream.of(
              ".servlet.container",
              ".servlet",
              ".servlet.mount",
              ".servlet.curtain",
              ".servlet.template",
              ".servlet.webapp",
              ".servlet.http",
              "",
              ".overrides",
              ".gate",
              ".headers",
              ".live",
              ".meter",
              ".jta",
              ".pools",
              ".store",
              ".edit",
              ".files",
              ".settings",
              ".secrets",
              ".model",
              ".config",
              ".cache",
              ".json",
              ".input",
              ".text",
              ".log",
              ".annotation")
          .map(name -> "dev.sitegate" + name)
          .toList();

  /** What applications use of the settings and what parses them know each other. */
  private static String layerOf(String packageName) {
    return packageName.replace(".settings.schema", ".settings");
  }

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    assertThat(CLASSES.stream().map(type -> layerOf(type.getPackageName())).distinct())
        .containsExactlyInAnyOrderElementsOf(TOP_TO_BOTTOM);
    for (int i = 1; i < TOP_TO_BOTTOM.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(TOP_TO_BOTTOM.get(i), TOP_TO_BOTTOM.get(i) + ".schema")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(TOP_TO_BOTTOM.subList(0, i).toArray(String[]::new))
          .check(CLASSES);
    }
    slices().matching("dev.sitegate.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheServletPackageAndOneSignatureKnowTheServletApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.sitegate.servlet..")
        .and()
        .doNotBelongToAnyOf(Sitegate.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jakarta.servlet..")
        .check(CLASSES);
  }

  @Test
  void onlyTheStoreKnowsThatItMayBeADatabase() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.sitegate.store")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Database.class,
            Sql.class,
            PostgresStore.class,
            PreparedStatement.class,
            ResultSet.class)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "com.fasterxml.., json",
    "com.google.crypto.., secrets",
    "com.github.benmanes.., pools cache",
    "com.zaxxer.., store pools",
    "org.postgresql.., store",
    "org.apache.., servlet.container",
    "org.eclipse.., servlet.container",
    "io.undertow.., servlet.container"
  })
  void eachLibraryStaysInItsPackages(String library, String homes) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(homes.split(" ")).map(home -> "dev.sitegate." + home).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }
}
