package org.imbibe.testkit;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.imbibe.api.Plugin;
import org.junit.jupiter.api.DynamicTest;

/**
 * ArchUnit rules for extensions, as JUnit tests. They cover the packages that hold plugins, and the packages under
 * those, so that libraries bundled in the same jar are left alone.
 */
public final class Architecture {
    private static final String MUTABLE_TYPES =
            "java\\.util\\.concurrent\\.atomic\\..*|java\\.util\\.(Splittable)?Random|java\\.lang\\.StringBu(ilder|ffer)";
    private static final String MUTATORS = "(add|put|remove|compute|replace)\\w*|merge|clear|set|offer|poll|push|pop";

    /** The packages that are exported to everyone. */
    private static final String EXPORTED = String.join(
            "|",
            "org\\.imbibe\\.api(?!\\.engine).*",
            "org\\.imbibe\\.mesh(\\.source)?",
            "org\\.imbibe\\.discretization(\\.hdiv)?",
            "org\\.imbibe\\.physics\\.twophase\\.(exact|model|scheme|wells)",
            "org\\.imbibe\\.forms\\.(exact|pressure|saturation|wells)",
            "org\\.imbibe\\.stabilization\\.residual");

    private Architecture() {}

    /**
     * Lists the tests for the jar or class folder that a class came from.
     *
     * @param plugin any class of the extension
     * @return tests that throw an {@link AssertionError} with the offending lines
     */
    public static Stream<DynamicTest> of(Class<?> plugin) {
        try {
            return of(Path.of(
                    plugin.getProtectionDomain().getCodeSource().getLocation().toURI()));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("cannot tell where " + plugin.getName() + " came from", e);
        }
    }

    /**
     * Lists the tests for an extension, without loading its classes.
     *
     * @param location a jar or a folder of classes
     * @return tests that throw an {@link AssertionError} with the offending lines
     */
    public static Stream<DynamicTest> of(Path location) {
        JavaClasses all = read(location);
        List<JavaClass> plugins =
                all.stream().filter(type -> type.isAnnotatedWith(Plugin.class)).toList();
        JavaClasses own = all.that(describe(
                "are the extension's",
                type -> plugins.stream()
                        .map(JavaClass::getPackageName)
                        .anyMatch(name -> (type.getPackageName() + ".").startsWith(name + "."))));
        return Stream.of(
                test(
                        "uses only the API",
                        own,
                        noClasses()
                                .should()
                                .dependOnClassesThat(describe(
                                        "are internal to Imbibe",
                                        type -> isInternal(type.getBaseComponentType(), all)))),
                test(
                        "has no mutable static state",
                        own,
                        noFields()
                                .should(ArchCondition.from(
                                        describe("mutable static state", Architecture::isMutableStatic)))),
                test(
                        "never exits the JVM",
                        own,
                        noClasses().should().accessTargetWhere(describe("the JVM exits", Architecture::exits))),
                DynamicTest.dynamicTest(
                        "architecture: registers its plugins", () -> Registry.check(location, plugins)));
    }

    private static JavaClasses read(Path location) {
        // The rules need only the names of other classes, and reading the platform's would take most of the time.
        return ArchConfiguration.withThreadLocalScope(configuration -> {
            configuration.setResolveMissingDependenciesFromClassPath(false);
            if (Files.isDirectory(location)) {
                return new ClassFileImporter().importPath(location);
            }
            try (JarFile jar = new JarFile(location.toFile())) {
                return new ClassFileImporter().importJar(jar);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static DynamicTest test(String fact, JavaClasses classes, ArchRule rule) {
        return DynamicTest.dynamicTest("architecture: " + fact, () -> {
            List<String> faults = rule.allowEmptyShould(true)
                    .evaluate(classes)
                    .getFailureReport()
                    .getDetails();
            Checks.require(faults.isEmpty(), () -> String.join("\n", faults));
        });
    }

    private static boolean isInternal(JavaClass type, JavaClasses own) {
        String name = type.getName();
        boolean api = type.getPackageName().matches(EXPORTED);
        return name.startsWith("org.imbibe.") && !api && !own.contain(name);
    }

    private static boolean isMutableStatic(JavaField field) {
        Set<JavaModifier> modifiers = field.getModifiers();
        return modifiers.contains(JavaModifier.STATIC)
                && !modifiers.contains(JavaModifier.SYNTHETIC)
                && (!modifiers.contains(JavaModifier.FINAL)
                        || field.getRawType().getName().matches(MUTABLE_TYPES)
                        || field.getAccessesToSelf().stream().anyMatch(access -> mutates(field, access)));
    }

    /** Whether a line outside the static initializer reads the field and calls a collection's mutator on its type. */
    private static boolean mutates(JavaField field, JavaAccess<?> read) {
        return !(read.getOrigin() instanceof JavaStaticInitializer)
                && field.getRawType().getPackageName().startsWith("java.util")
                && read.getOrigin().getMethodCallsFromSelf().stream()
                        .anyMatch(call -> call.getLineNumber() == read.getLineNumber()
                                && call.getTargetOwner().equals(field.getRawType())
                                && call.getName().matches(MUTATORS));
    }

    private static boolean exits(JavaAccess<?> access) {
        return access.getTargetOwner().getName().matches("java\\.lang\\.(System|Runtime)")
                && access.getName().matches("exit|halt");
    }
}
