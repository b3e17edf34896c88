package io.tricolour.support.internal.io;

import io.tricolour.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Refuses, before any work, an output that would cost the user a file. */
public final class OutputGuard {
    private static final int BYTES_SAMPLED = 1 << 20;
    private static final List<Path> STREAMS = List.of(Path.of("/dev/stdout"), Path.of("/dev/stderr"));

    /** Told by its ending or by its content. Only the option {@code writer} may replace one. */
    private record Kind(String name, String endings, String content, String writer) {
        boolean includes(Path file, String sample) throws IOException {
            Pattern named = Pattern.compile("(?is).*\\.(" + endings + ")");
            return (!endings.isEmpty()
                            && (named.matcher(file.toString()).matches()
                                    || named.matcher(file.toRealPath().toString())
                                            .matches()))
                    || Pattern.compile(content).matcher(sample).find();
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("a scenario", "gc", "(?m)^[ \\t]*thread[ \\t]+[^\\s:]+[ \\t]*:", ""),
            new Kind("a trace", "trace", "(?m)^a[ \\t]+T\\d+[ \\t]+O\\d", ""),
            new Kind("a heap dump", "hprof", "\\AJAVA PROFILE", ""),
            new Kind("compressed", "gz", "\\A\\x1f\\x8b", ""),
            new Kind("code", "jar|class|java", "\\A(PK\\x03\\x04|\\xca\\xfe\\xba\\xbe)", ""),
            new Kind("a saved result", "", "\\A\\W*\"schema\"\\s*:", ""),
            new Kind("a counterexample", "", "\"format\"\\s*:\\s*\"tricolour-counterexample\"", "--save"),
            new Kind("a coverage file", "", "\\A\\x01\\xc0\\xc0", "--coverage-file"));

    private final List<Path> inputs;
    private final Map<Path, String> optionsByPlace = new LinkedHashMap<>();

    public OutputGuard(List<Path> inputs) {
        this.inputs = inputs;
    }

    /** Accepts the file as the output of this option, unless it is an input, another output, or of a kind that we read. */
    public void claim(String option, Path file) {
        try {
            if (Places.isStream(file)) {
                return;
            }
            Path place = Places.real(file);
            for (Map.Entry<Path, String> other : optionsByPlace.entrySet()) {
                if (place.startsWith(other.getKey())
                        || other.getKey().startsWith(place)
                        || isSame(place, other.getKey())) {
                    throw refusal(file, option, "this command already uses that file for " + other.getValue());
                }
            }
            optionsByPlace.put(place, option);
            if (Files.isRegularFile(place)) {
                requireReplaceable(option, Files.exists(file) ? file : place);
            }
        } catch (IOException failure) {
            throw refusal(file, option, FileErrors.reason(failure));
        }
    }

    private void requireReplaceable(String option, Path file) throws IOException {
        for (Path input : inputs) {
            if (isSame(file, input)
                    || (Files.isDirectory(input)
                            && Places.real(file).startsWith(Places.real(input.resolve("META-INF"))))) {
                throw refusal(file, option, "this command already uses that file as an input");
            }
        }
        for (Path stream : STREAMS) {
            if (isSame(file, stream)) {
                throw refusal(file, option, "this command already uses that file as " + stream);
            }
        }
        String sample = sample(file);
        for (Kind kind : KINDS) {
            if (!kind.writer().equals(option) && kind.includes(file, sample)) {
                throw refusal(file, option, "it is " + kind.name() + ", and is left as it is; name another file");
            }
        }
    }

    /** Without its zero bytes, so that text in UTF-16 matches too. */
    private static String sample(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(BYTES_SAMPLED), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .replaceFirst("\\A(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)", "");
        }
    }

    private static boolean isSame(Path first, Path second) throws IOException {
        return Files.exists(first) && Files.exists(second) && Files.isSameFile(first, second);
    }

    private static BadInputException refusal(Path file, String option, String reason) {
        return new BadInputException(option + " cannot write " + file + ": " + reason);
    }
}
