package org.imbibe.launcher.plugins;

import com.google.inject.Injector;
import java.io.UncheckedIOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;

/**
 * Gives each plugin jar a class loader of its own, so that no jar can break another and each has its own versions of
 * its libraries. All of them share the host's API.
 */
final class PluginLoaders {
    private static final List<String> SHARED = List.of("org.imbibe", "jakarta.inject", "org.jspecify");

    private PluginLoaders() {}

    static ClassLoader open(Jar jar, List<Path> libraries) {
        if (jar.module() == null || !Plugin.class.getModule().isNamed()) {
            return unnamedModule(jar, libraries);
        }
        try {
            return childLayer(jar, jar.module().name(), libraries);
        } catch (FindException e) {
            throw new InputException(jar.path() + ": " + e.getMessage()
                    + (e.getCause() == null
                            ? "; put the jars that it needs in the same folder, and give that folder to --plugins"
                            : ": " + e.getCause().getMessage()));
        } catch (ResolutionException | LayerInstantiationException e) {
            // Libraries that share a package cannot be modules, but work together as plain jars.
            return unnamedModule(jar, libraries);
        }
    }

    private static ClassLoader childLayer(Jar jar, String name, List<Path> libraries) {
        List<ModuleFinder> finders = new ArrayList<>(List.of(ModuleFinder.of(jar.path())));
        libraries.stream().map(ModuleFinder::of).filter(PluginLoaders::usable).forEach(finders::add);
        ModuleLayer host = Plugin.class.getModule().getLayer();
        Configuration configuration = host.configuration()
                .resolve(ModuleFinder.compose(finders.toArray(new ModuleFinder[0])), ModuleFinder.of(), Set.of(name));
        ModuleLayer.Controller controller = ModuleLayer.defineModulesWithOneLoader(
                configuration, List.of(host), ClassLoader.getPlatformClassLoader());
        for (Module module : controller.layer().modules()) {
            for (String pack : module.getPackages()) {
                controller.addOpens(module, pack, PluginLoaders.class.getModule());
                controller.addOpens(module, pack, Injector.class.getModule());
            }
        }
        return controller.layer().findLoader(name);
    }

    /** A library that cannot be a module matters only if it is required, and is then reported as missing. */
    private static boolean usable(ModuleFinder library) {
        try {
            return library.findAll().stream()
                    .map(ModuleReference::descriptor)
                    .noneMatch(module -> shared(module.name())
                            && Plugin.class
                                    .getModule()
                                    .getLayer()
                                    .findModule(module.name())
                                    .isPresent());
        } catch (FindException e) {
            return false;
        }
    }

    /** A plain jar may use the unnamed package or split one with its libraries, which no named module can. */
    private static ClassLoader unnamedModule(Jar jar, List<Path> libraries) {
        URL[] urls = Stream.concat(Stream.of(jar.path()), libraries.stream())
                .map(PluginLoaders::url)
                .toArray(URL[]::new);
        return new URLClassLoader(String.valueOf(jar.path().getFileName()), urls, new ApiOnly());
    }

    private static boolean shared(String moduleOrClass) {
        return SHARED.stream().anyMatch(prefix -> (moduleOrClass + ".").startsWith(prefix + "."));
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Shows the JDK and what Imbibe's modules export, and hides the host's libraries. */
    private static final class ApiOnly extends ClassLoader {
        ApiOnly() {
            super(ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!shared(name)) {
                throw new ClassNotFoundException(name);
            }
            return Class.forName(name, false, Plugin.class.getClassLoader());
        }
    }
}
