package io.tricolour.cli.released;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of the release. */
public final class Released {
    private Released() {}

    static Path file(String name) {
        try {
            return Path.of(Released.class.getResource(name).toURI());
        } catch (URISyntaxException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public static List<String> lines(String name) throws IOException {
        return Files.readAllLines(file(name));
    }

    static List<String> words(String text) {
        return List.of(text.strip().split("\\s+", -1));
    }
}
