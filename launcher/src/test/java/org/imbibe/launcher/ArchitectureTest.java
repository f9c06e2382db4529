package org.imbibe.launcher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.imbibe.api.Configurable;
import org.imbibe.api.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE = ArchConfiguration.withThreadLocalScope(configuration -> {
        configuration.setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.imbibe");
    });

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            api; java
            mesh; java
            discretization; org.imbibe.mesh
            physics; org.imbibe.mesh org.imbibe.discretization
            forms; org.imbibe.mesh org.imbibe.discretization org.imbibe.physics org.imbibe.stabilization
            scheme.bounded; org.imbibe.mesh org.imbibe.discretization org.imbibe.physics org.imbibe.stabilization org.imbibe.forms
            scheme.leewheeler; org.imbibe.mesh org.imbibe.discretization org.imbibe.physics org.imbibe.stabilization org.imbibe.forms
            laws; java
            readers; org.imbibe.mesh org.apache.commons.csv org.dhatim.fastexcel
            stabilization; java
            adaptivity; org.imbibe.mesh org.imbibe.discretization org.imbibe.physics
            solvers; org.ejml
            output; com.fasterxml.jackson org.apache.commons.csv
            distributed; com.sun.jna
            testkit; org.imbibe.mesh org.imbibe.discretization org.imbibe.physics org.junit org.opentest4j com.tngtech.archunit
            fitting; org.hipparchus
            launcher; org.imbibe.fitting org.imbibe.readers.sheet org.imbibe.mesh com.google.inject org.apache.commons picocli me.tongfei.progressbar javax
            """)
    void aModuleSeesOnlyTheApiAndWhatIsListedForIt(String module, String others) {
        String[] allowed = Stream.concat(
                        Stream.of("org.imbibe." + module, "org.imbibe.api", "java", "jakarta.inject", "org.jspecify"),
                        Stream.of(others.split(" ")))
                .map(name -> name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.imbibe." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(allowed)
                .check(CODE);
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(CODE);
    }

    @Test
    void onlyTheCommandLineEndsTheProcess() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.imbibe.launcher.cli")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(CODE);
    }

    @Test
    void guiceOnlyWires() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.imbibe.launcher.binding", "org.imbibe.launcher.plugins")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.inject..")
                .check(CODE);
    }

    @Test
    void builtInPluginsAreWrittenAsAStrangersAre() {
        classes()
                .that()
                .areAnnotatedWith(Plugin.class)
                .should()
                .bePublic()
                .andShould()
                .beAssignableTo(Configurable.class)
                .check(CODE);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.imbibe.(**)").should().beFreeOfCycles().check(CODE);
    }
}
