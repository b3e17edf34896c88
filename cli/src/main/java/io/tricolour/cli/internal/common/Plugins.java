package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.workload.WorkloadType;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;

/** Loads users' jars, and says at once what is wrong with them. */
final class Plugins {
    private static final List<Class<?>> SERVICES = List.of(CollectorType.class, WorkloadType.class);

    private Plugins() {}

    /** The loader stays open for the life of the JVM, since a command's threads may outlast the command. */
    static ClassLoader load(List<Path> plugins, ClassLoader parent) throws IOException {
        if (plugins.isEmpty()) {
            return parent;
        }
        URL[] urls = new URL[plugins.size()];
        for (int i = 0; i < urls.length; i++) {
            requireReadable(plugins.get(i));
            urls[i] = plugins.get(i).toUri().toURL();
        }
        URLClassLoader loader = new URLClassLoader(urls, parent);
        String names = String.join(", ", plugins.stream().map(Path::toString).toList());
        // Not asked of each jar, since one may be a library of another.
        if (SERVICES.stream().allMatch(service -> loader.findResource(serviceFile(service)) == null)) {
            throw new BadInputException(names + ": no collector or workload is declared; name your class in "
                    + serviceFile(CollectorType.class) + " or " + serviceFile(WorkloadType.class));
        }
        try {
            SERVICES.forEach(service -> ServiceLoader.load(service, loader).forEach(provider -> {}));
        } catch (ServiceConfigurationError | LinkageError broken) {
            throw new BadInputException(names + ": cannot load the plugin: " + broken.getMessage()
                    + (broken.getCause() == null ? "" : " (" + broken.getCause() + ")"));
        }
        return loader;
    }

    private static String serviceFile(Class<?> service) {
        return "META-INF/services/" + service.getName();
    }

    private static void requireReadable(Path plugin) {
        if (!Files.exists(plugin)) {
            throw new BadInputException(plugin + ": no such file");
        }
        if (!Files.isDirectory(plugin)) {
            try {
                new JarFile(plugin.toFile()).close();
            } catch (IOException notAJar) {
                throw new BadInputException(plugin + ": cannot be read as a jar (" + notAJar.getMessage() + ")");
            }
        }
    }
}
