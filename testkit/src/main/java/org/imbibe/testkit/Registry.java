package org.imbibe.testkit;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Checks that {@link java.util.ServiceLoader} can find each plugin of a jar or a class folder. */
final class Registry {
    private Registry() {}

    static void check(Path location, List<JavaClass> plugins) throws IOException {
        Checks.require(!plugins.isEmpty(), () -> location + " has no class marked @Plugin");
        Set<String> providers;
        if (Files.isDirectory(location)) {
            providers = providers(location);
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(location)) {
                providers = providers(jar.getPath("/"));
            }
        }
        for (JavaClass plugin : plugins) {
            Checks.require(
                    providers.contains(plugin.getName()),
                    () -> plugin.getName()
                            + " is not registered; name it in META-INF/services/<its slot's interface>, or under provides in module-info.java");
        }
    }

    private static Set<String> providers(Path root) throws IOException {
        Set<String> providers = new HashSet<>();
        Path descriptor = root.resolve("module-info.class");
        Path services = root.resolve("META-INF/services");
        if (Files.exists(descriptor)) {
            try (InputStream in = Files.newInputStream(descriptor)) {
                ModuleDescriptor.read(in).provides().forEach(service -> providers.addAll(service.providers()));
            }
        } else if (Files.isDirectory(services)) {
            try (Stream<Path> files = Files.list(services)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.readAllLines(file)
                            .forEach(line ->
                                    providers.add(line.replaceFirst("#.*", "").strip()));
                }
            }
        }
        return providers;
    }
}
