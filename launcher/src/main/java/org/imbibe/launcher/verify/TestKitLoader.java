package org.imbibe.launcher.verify;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The test kit, in a class loader of its own, and so reached by reflection. */
final class TestKitLoader implements AutoCloseable {
    private final URLClassLoader loader;

    /** One test's name, and why it failed if it did. */
    record Outcome(String name, @Nullable String failure) {}

    TestKitLoader(Path folder) throws IOException {
        List<URL> jars = new ArrayList<>();
        try (var files = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        }
        loader = new URLClassLoader(jars.toArray(URL[]::new), TestKitLoader.class.getClassLoader());
        ModuleLayer.boot().modules().forEach(this::admit);
    }

    /** Lets the kit reach into a named module as far as the launcher can. */
    void admit(Module module) {
        for (String name : module.getPackages()) {
            if (module.isNamed() && module.isOpen(name, TestKitLoader.class.getModule())) {
                module.addOpens(name, loader.getUnnamedModule());
            }
        }
    }

    List<Outcome> architecture(Path jar) throws ReflectiveOperationException {
        return run("org.imbibe.testkit.Architecture", Path.class, jar);
    }

    List<Outcome> contracts(Supplier<?> plugins) throws ReflectiveOperationException {
        return run("org.imbibe.testkit.Contracts", Supplier.class, plugins);
    }

    private List<Outcome> run(String factory, Class<?> parameter, Object subject) throws ReflectiveOperationException {
        Class<?> test = loader.loadClass("org.junit.jupiter.api.DynamicTest");
        Class<?> executable = loader.loadClass("org.junit.jupiter.api.function.Executable");
        Stream<?> tests =
                (Stream<?>) loader.loadClass(factory).getMethod("of", parameter).invoke(null, subject);
        List<Outcome> outcomes = new ArrayList<>();
        for (Object each : tests.toList()) {
            String name = String.valueOf(test.getMethod("getDisplayName").invoke(each));
            String failure = null;
            try {
                executable
                        .getMethod("execute")
                        .invoke(test.getMethod("getExecutable").invoke(each));
            } catch (InvocationTargetException e) {
                failure = describe(name, Objects.requireNonNullElse(e.getCause(), e));
            }
            outcomes.add(new Outcome(name, failure));
        }
        return outcomes;
    }

    /** The kit's own findings explain themselves; anything else gets the first line of the plugin's that it came through. */
    private static String describe(String test, Throwable thrown) {
        if (thrown instanceof AssertionError) {
            return String.valueOf(thrown.getMessage()).replace("[" + test + "] ", "");
        }
        return thrown
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame ->
                                !frame.getClassName().matches("(java|jdk|org\\.imbibe\\.(api|testkit|launcher))\\..*"))
                        .findFirst()
                        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse("");
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
