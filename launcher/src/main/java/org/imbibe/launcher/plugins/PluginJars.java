package org.imbibe.launcher.plugins;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.Slot;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.TextFile;

/**
 * The plugins in users' jars. A jar that registers none is a library of those that do.
 *
 * @param places the jars and folders that were given
 * @param classes the plugins in them
 */
public record PluginJars(List<Path> places, List<Class<?>> classes) {
    /** No jars. */
    public static final PluginJars NONE = new PluginJars(List.of(), List.of());

    /** Returns the folder {@code plugins} in a case's folder, if it holds a jar. */
    public static List<Path> beside(Path caseFolder) {
        Path folder = caseFolder.resolve("plugins");
        return jarsIn(folder).isEmpty() ? List.of() : List.of(folder);
    }

    /** Loads these jars together with one more jar or folder. */
    public PluginJars plus(Path place) {
        return load(Stream.concat(places.stream(), Stream.of(place)).toList());
    }

    /**
     * Loads jars, and the jars in folders.
     *
     * @throws InputException naming each jar that cannot be used
     */
    public static PluginJars load(List<Path> places) {
        if (places.isEmpty()) {
            return NONE;
        }
        List<String> faults = new ArrayList<>();
        List<Jar> jars = new ArrayList<>();
        for (Path path : files(places)) {
            attempt(faults, () -> jars.add(Jar.read(path)));
        }
        List<Class<?>> classes = new ArrayList<>();
        for (Jar jar : jars) {
            if (jar.hasPlugins()) {
                attempt(faults, () -> classes.addAll(plugins(jar, libraries(jar, jars))));
            }
        }
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
        return new PluginJars(List.copyOf(places), List.copyOf(classes));
    }

    /** Throws {@link InputException} if jars were given and none of them registers a plugin. */
    public PluginJars nonEmpty() {
        if (classes.isEmpty() && !places.isEmpty()) {
            throw new InputException(
                    files(places).stream().map(Path::toString).collect(Collectors.joining(", "))
                            + ": no plugin is registered. Name the class in META-INF/services/ under the name of its interface, or with 'provides' in module-info.java");
        }
        return this;
    }

    private static void attempt(List<String> faults, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
    }

    private static Collection<Path> files(List<Path> places) {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path place : places) {
            List<Path> found = Files.isDirectory(place)
                    ? jarsIn(place)
                    : List.of(TextFile.of(place).path());
            if (found.isEmpty()) {
                throw new InputException("there is no jar in the folder " + place
                        + (Files.exists(place.resolve("pom.xml"))
                                ? "; build it with mvn verify, and give its folder target"
                                : ""));
            }
            for (Path file : found) {
                try {
                    if (!isCopy(file, files.values())) {
                        files.putIfAbsent(file.toRealPath(), file);
                    }
                } catch (IOException e) {
                    throw new InputException(file + ": this is not a readable jar (" + e + ")");
                }
            }
        }
        return files.values();
    }

    /** A fit copies its jars beside the fitted case, which may then be given the originals too. */
    private static boolean isCopy(Path file, Collection<Path> known) throws IOException {
        for (Path other : known) {
            if (Objects.equals(other.getFileName(), file.getFileName()) && Files.mismatch(other, file) < 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the jars and their libraries. */
    public List<Path> withLibraries() {
        Set<Path> all = new LinkedHashSet<>(files(places));
        for (Path path : List.copyOf(all)) {
            all.addAll(libraries(Jar.read(path), List.of()));
        }
        return all.stream().filter(Files::isRegularFile).toList();
    }

    /** Leaves out the by-products of a build, and the hidden files that macOS copies along. */
    private static List<Path> jarsIn(Path folder) {
        String[] names = folder.toAbsolutePath().toFile().list();
        return Arrays.stream(names == null ? new String[0] : names)
                .filter(name -> Names.lower(name).endsWith(".jar")
                        && !name.matches("(\\.|original-).*|.*-(sources|javadoc|tests)\\.jar"))
                .sorted()
                .map(folder::resolve)
                .toList();
    }

    /** The nearest libraries come first: those of the manifest, of a folder {@code lib}, and of the jar's own folder. */
    private static List<Path> libraries(Jar jar, List<Jar> all) {
        Set<Path> libraries = new LinkedHashSet<>(jar.classPath());
        libraries.addAll(jarsIn(jar.path().resolveSibling("lib")));
        all.stream()
                .filter(other -> !other.hasPlugins())
                .map(Jar::path)
                .sorted(Comparator.comparing(
                        other -> !Objects.equals(other.getParent(), jar.path().getParent())))
                .forEach(libraries::add);
        return List.copyOf(libraries);
    }

    private static Set<Class<?>> plugins(Jar jar, List<Path> libraries) {
        ClassLoader loader = PluginLoaders.open(jar, libraries);
        Set<Class<?>> classes = new LinkedHashSet<>();
        jar.services().forEach((service, names) -> {
            Class<?> slot = slot(jar, service);
            names.forEach(name -> classes.add(plugin(jar, loader, slot, name)));
        });
        return classes;
    }

    private static Class<?> slot(Jar jar, String service) {
        try {
            Class<?> slot = Class.forName(service, false, PluginJars.class.getClassLoader());
            if (!slot.isAnnotationPresent(Slot.class)) {
                throw new InputException(
                        jar.path() + ": it provides " + service + ", which is not the interface of a slot");
            }
            return slot;
        } catch (ClassNotFoundException e) {
            throw new InputException(jar.path() + ": it provides " + service
                    + ", which this Imbibe lacks; the name is misspelt, or the jar is for a newer API");
        }
    }

    /** Loads and links a class now, so that a fault shows before a run and not within it. */
    private static Class<?> plugin(Jar jar, ClassLoader loader, Class<?> slot, String name) {
        String subject = jar.path() + ": " + name;
        try {
            Class<?> type = Class.forName(name, false, loader);
            Provider.of(type).plugin();
            if (!slot.isAssignableFrom(type)) {
                throw new InputException(
                        subject + " is registered as a " + slot.getName() + ", but does not implement it");
            }
            for (Method method : type.getMethods()) {
                if (Modifier.isAbstract(method.getModifiers())) {
                    throw new InputException(
                            subject + " lacks the method " + method.getName() + "; build it against this Imbibe's API");
                }
            }
            var unused = type.getDeclaredFields();
            Provider.construct(type);
            return type;
        } catch (ClassNotFoundException e) {
            throw new InputException(subject + " is registered as a plugin, but the jar has no such class");
        } catch (UnsupportedClassVersionError e) {
            throw Jar.newerJava(jar.path());
        } catch (NoClassDefFoundError e) {
            String missing = String.valueOf(e.getMessage()).replace('/', '.');
            throw new InputException(subject + " needs the class " + missing
                    + (missing.startsWith("org.imbibe.")
                            ? ", which is not in this Imbibe's API; the jar may be for a newer one"
                            : "; put the jar that has it in the same folder, and give that folder to --plugins"));
        } catch (LinkageError | SecurityException e) {
            throw new InputException(subject + " cannot be loaded: " + (e.getCause() != null ? e.getCause() : e));
        }
    }
}
