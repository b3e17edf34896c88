package io.tricolour.core.internal.machine;

import io.tricolour.core.spi.CollectorType;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/**
 * The collectors of the thread's context class loader. A plug-in wins over a built-in collector of its name, so that
 * adding a built-in one takes no name away from a user.
 */
public final class Providers {
    private static final List<String> OWN_PACKAGES = List.of(
            "io.tricolour.core.internal.none.",
            "io.tricolour.baselines.internal.",
            "io.tricolour.concurrent.internal.");

    private Providers() {}

    /** By name, without the built-in ones that are replaced. */
    public static List<CollectorType> collectors() {
        List<CollectorType> provided = provided();
        return provided.stream().filter(type -> !isReplaced(type, provided)).toList();
    }

    /** The names of the built-in collectors that a plug-in replaces. */
    public static List<String> replacedBuiltIns() {
        List<CollectorType> provided = provided();
        return provided.stream()
                .filter(type -> isReplaced(type, provided))
                .map(CollectorType::name)
                .toList();
    }

    /** Whether the collector of this name is a plug-in's. */
    public static boolean isPlugin(String name) {
        return provided().stream().anyMatch(type -> type.name().equals(name) && !isBuiltIn(type));
    }

    public static boolean isBuiltIn(CollectorType type) {
        return OWN_PACKAGES.stream().anyMatch(type.getClass().getName()::startsWith);
    }

    private static boolean isReplaced(CollectorType type, List<CollectorType> provided) {
        return isBuiltIn(type)
                && provided.stream().anyMatch(other -> other.name().equals(type.name()) && !isBuiltIn(other));
    }

    private static List<CollectorType> provided() {
        return ServiceLoader.load(CollectorType.class).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(CollectorType::name))
                .toList();
    }
}
