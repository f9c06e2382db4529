package org.imbibe.launcher.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * What a jar says of itself.
 *
 * @param module its descriptor, if it is modular
 * @param services for each of Imbibe's interfaces that it provides, the names of the classes
 * @param classPath the jars that its manifest names
 */
record Jar(Path path, @Nullable ModuleDescriptor module, Map<String, Set<String>> services, List<Path> classPath) {
    private static final String SERVICES = "META-INF/services/";
    private static final String OURS = "org.imbibe.";

    static Jar read(Path path) {
        try (JarFile file = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            ModuleDescriptor module = descriptor(file);
            Map<String, Set<String>> services = new TreeMap<>();
            for (ModuleDescriptor.Provides provides :
                    module == null ? Set.<ModuleDescriptor.Provides>of() : module.provides()) {
                if (provides.service().startsWith(OURS)) {
                    services.put(provides.service(), new LinkedHashSet<>(provides.providers()));
                }
            }
            for (JarEntry entry : Collections.list(file.entries())) {
                if (entry.getName().startsWith(SERVICES + OURS)) {
                    services.computeIfAbsent(
                                    entry.getName().substring(SERVICES.length()), unused -> new LinkedHashSet<>())
                            .addAll(lines(file, entry));
                }
            }
            return new Jar(path, module, services, classPath(file.getManifest(), path));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    path + ": this is not a readable jar (" + e.getMessage() + "); build or copy it again");
        } catch (InvalidModuleDescriptorException e) {
            throw String.valueOf(e.getMessage()).contains("version")
                    ? newerJava(path)
                    : new InputException(path + ": its module descriptor is damaged: " + e.getMessage());
        }
    }

    static InputException newerJava(Path path) {
        return new InputException(path + ": it was built for a newer Java than this one, "
                + Runtime.version().feature() + "; build it with --release 17, or set JAVA_HOME to a newer JDK");
    }

    private static @Nullable ModuleDescriptor descriptor(JarFile file) throws IOException {
        JarEntry entry = file.getJarEntry("module-info.class");
        if (entry == null) {
            return null;
        }
        try (InputStream in = file.getInputStream(entry)) {
            return ModuleDescriptor.read(in);
        }
    }

    private static List<String> lines(JarFile file, JarEntry entry) throws IOException {
        try (InputStream in = file.getInputStream(entry)) {
            return TextFile.decode(in.readAllBytes())
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }

    private static List<Path> classPath(@Nullable Manifest manifest, Path jar) {
        String value = manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
        List<Path> paths = new ArrayList<>();
        for (String name :
                value == null || value.isBlank() ? new String[0] : value.strip().split("\\s+", -1)) {
            URI uri = jar.toUri().resolve(name);
            if ("file".equals(uri.getScheme()) && Files.isRegularFile(Path.of(uri))) {
                paths.add(Path.of(uri));
            }
        }
        return paths;
    }

    boolean hasPlugins() {
        return !services.isEmpty();
    }
}
