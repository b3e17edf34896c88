package io.tricolour.explorer.internal.scenario;

import io.tricolour.support.internal.io.TextReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the scenario that a user names on the command line. */
public final class ScenarioFiles {
    private static final int MAX_CHARACTERS = 1 << 20;
    private static final Pattern GENERATED = Pattern.compile("generated-(weak-)?([0-9]{1,18})");

    private ScenarioFiles() {}

    /**
     * A built-in scenario, {@code generated-SEED}, {@code generated-weak-SEED}, or a file. A name with a dot or a folder is always a file's.
     *
     * @throws io.tricolour.core.BadInputException if there is no such scenario, or the file is wrong
     */
    public static Scenario load(String nameOrPath) {
        Matcher generated = GENERATED.matcher(nameOrPath);
        if (generated.matches()) {
            long seed = Long.parseLong(generated.group(2));
            return generated.group(1) == null ? ScenarioGenerator.generate(seed) : WeakScenarioGenerator.generate(seed);
        }
        Path path = Path.of(nameOrPath);
        boolean builtIn = BuiltInScenarios.all().stream()
                .anyMatch(scenario -> scenario.name().equals(nameOrPath));
        boolean looksLikeFile = nameOrPath.contains(".") || path.getParent() != null || Files.isRegularFile(path);
        return builtIn || !looksLikeFile ? ScenarioFamilies.scenario(nameOrPath) : read(path);
    }

    /** As {@link #load}, but a family's name stands for its scenarios, unless there is a file of that name. */
    public static List<Scenario> loadAll(String nameOrPath) {
        return ScenarioFamilies.named(nameOrPath)
                .filter(family -> !Files.isRegularFile(Path.of(nameOrPath)))
                .map(Family::scenarios)
                .orElseGet(() -> List.of(load(nameOrPath)));
    }

    /** Reads a file in any of the encodings that {@link TextReader} knows. Its name without the ending names it. */
    public static Scenario read(Path file) {
        String text = TextReader.readAll(file, MAX_CHARACTERS, "a scenario");
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "");
        Scenario scenario = ScenarioParser.parse(name, file.toString(), text);
        scenario.requireValidSettings();
        return scenario;
    }
}
