package io.tricolour.support.internal.plugins;

import io.tricolour.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;

/**
 * A user's jar or folder of classes.
 *
 * @param entries its classes and service files, by path
 */
record PluginFile(Path path, Set<String> entries) {
    private static final String CLASS = ".class";
    private static final String SERVICES = "META-INF/services/";

    static PluginFile read(Path plugin) {
        if (!Files.exists(plugin)) {
            throw new BadInputException(plugin + ": no such file");
        }
        return new PluginFile(plugin, inRoot(plugin, root -> {
            try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
                return tree.map(file -> root.relativize(file).toString())
                        .filter(name -> name.endsWith(CLASS) || name.startsWith(SERVICES))
                        .collect(Collectors.toSet());
            }
        }));
    }

    static String serviceFile(Class<?> service) {
        return SERVICES + service.getName();
    }

    boolean declares(Class<?> service, Class<?> provider) {
        return entries.contains(serviceFile(service))
                && text(List.of(serviceFile(service)), StandardCharsets.UTF_8)
                        .lines()
                        .anyMatch(line -> line.replaceFirst("#.*", "").strip().equals(provider.getName()));
    }

    /** Those that have a class which this one's code names and lacks, or that provide a service which it names. */
    List<PluginFile> usedAmong(List<PluginFile> others) {
        String code = text(classes().toList(), StandardCharsets.ISO_8859_1);
        return others.stream()
                .filter(other -> Stream.concat(
                                other.classes()
                                        .filter(name -> !entries.contains(name))
                                        .map(name -> name.substring(0, name.length() - CLASS.length())),
                                other.foreignServices())
                        // In a class file a name follows its length.
                        .anyMatch(name -> code.contains((char) (name.length() & 0xFF) + name)))
                .toList();
    }

    private Stream<String> classes() {
        return entries.stream().filter(name -> name.endsWith(CLASS));
    }

    private Stream<String> foreignServices() {
        return entries.stream()
                .filter(name -> name.startsWith(SERVICES) && !name.contains("io.tricolour."))
                .map(name -> name.substring(SERVICES.length()).replace('.', '/'));
    }

    private String text(List<String> names, Charset charset) {
        return inRoot(path, root -> {
            StringBuilder text = new StringBuilder();
            for (String name : names) {
                text.append(new String(Files.readAllBytes(root.resolve(name)), charset));
            }
            return text.toString();
        });
    }

    private static <T> T inRoot(Path plugin, IOFunction<Path, T> reader) {
        boolean folder = Files.isDirectory(plugin);
        try (FileSystem jar = folder ? null : FileSystems.newFileSystem(plugin)) {
            return reader.apply(jar == null ? plugin : jar.getPath("/"));
        } catch (IOException | UncheckedIOException | ProviderNotFoundException unreadable) {
            throw new BadInputException(plugin + ": cannot be read as a " + (folder ? "folder of classes" : "jar")
                    + " ("
                    + (unreadable instanceof ProviderNotFoundException ? "not a zip file" : unreadable.getMessage())
                    + ")");
        }
    }
}
