package io.tricolour.support.internal.plugins;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Loads users' jars, and says at once what is wrong with them. */
public final class Plugins {
    private final ClassLoader loader;
    // The names of the collectors and workloads that each brings. A library has no entry.
    private final Map<Path, List<String>> provided = new LinkedHashMap<>();

    /** The loader stays open for the life of the JVM, since a command's threads may outlast the command. */
    public <W> Plugins(List<Path> paths, ClassLoader parent, Class<W> workloads, Function<W, String> nameOfWorkload) {
        List<PluginFile> files = paths.stream().map(PluginFile::read).toList();
        loader = paths.isEmpty() ? parent : new PluginLoader(paths, parent);
        if (paths.isEmpty()) {
            return;
        }
        try {
            assign(files, CollectorType.class, CollectorType::name);
            assign(files, workloads, nameOfWorkload);
        } catch (ServiceConfigurationError | LinkageError broken) {
            throw new BadInputException(paths.stream().map(Path::toString).collect(Collectors.joining(", "))
                    + ": cannot load the plugin: " + broken.getMessage()
                    + (broken.getCause() == null ? "" : " (" + broken.getCause() + ")"));
        }
        requireLibrariesUsed(files, workloads);
    }

    public ClassLoader loader() {
        return loader;
    }

    public void requireUsed(Collection<String> used) {
        provided.forEach((plugin, names) -> {
            if (Collections.disjoint(names, used)) {
                throw new BadInputException(plugin + " would be left out: with these arguments nothing runs "
                        + String.join(" or ", names) + "; name the collectors that you mean, or drop this --plugin");
            }
        });
    }

    /** A class belongs to the first plugin that declares it, as the loader takes that one's. */
    private <T> void assign(List<PluginFile> files, Class<T> service, Function<T, String> nameOf) {
        Set<String> taken = new HashSet<>();
        for (T provider : ServiceLoader.load(service, loader)) {
            files.stream()
                    .filter(file -> file.declares(service, provider.getClass()))
                    .findFirst()
                    .ifPresent(file -> {
                        String name = nameOf.apply(provider);
                        if (!taken.add(name)) {
                            throw new BadInputException(
                                    file.path() + ": two plugins' classes are named '" + name + "'");
                        }
                        provided.computeIfAbsent(file.path(), first -> new ArrayList<>())
                                .add(name);
                    });
        }
    }

    private void requireLibrariesUsed(List<PluginFile> files, Class<?> workloads) {
        List<PluginFile> unused = new ArrayList<>(files);
        unused.removeIf(file -> provided.containsKey(file.path()));
        Deque<PluginFile> users = new ArrayDeque<>(files);
        users.removeAll(unused);
        while (!users.isEmpty() && !unused.isEmpty()) {
            List<PluginFile> libraries = users.pop().usedAmong(unused);
            unused.removeAll(libraries);
            users.addAll(libraries);
        }
        if (!unused.isEmpty()) {
            throw new BadInputException(unused.get(0).path() + ": no collector or workload is declared that is new, and"
                    + " no other plugin uses its classes; name your class in "
                    + PluginFile.serviceFile(CollectorType.class) + " or "
                    + PluginFile.serviceFile(workloads));
        }
    }
}
