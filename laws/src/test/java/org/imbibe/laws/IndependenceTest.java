package org.imbibe.laws;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IndependenceTest {
    private static final String[] OWN = {
        "org.imbibe.physics.twophase.laws", "org.imbibe.physics.twophase.fields", "org.imbibe.physics.twophase.data"
    };

    @Test
    void lawsAndFieldsUseOnlyWhatAStrangerCould() {
        String[] allowed = Stream.concat(
                        Stream.of(OWN),
                        Stream.of(
                                "java..",
                                "jakarta.inject",
                                "org.jspecify..",
                                "org.apache.commons.csv",
                                "org.imbibe.api",
                                "org.imbibe.api.law"))
                .toArray(String[]::new);
        ArchConfiguration.withThreadLocalScope(configuration -> {
            configuration.setResolveMissingDependenciesFromClassPath(false);
            classes()
                    .should()
                    .onlyDependOnClassesThat()
                    .resideInAnyPackage(allowed)
                    .check(new ClassFileImporter()
                            .withImportOption(new ImportOption.DoNotIncludeTests())
                            .importPackages(OWN));
        });
    }
}
