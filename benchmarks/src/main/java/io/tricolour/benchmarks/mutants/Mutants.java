package io.tricolour.benchmarks.mutants;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.pitest.classinfo.ClassName;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.gregor.GregorMutater;
import org.pitest.mutationtest.engine.gregor.config.Mutator;

/** Draws from all that PIT's default mutators make of the collectors, and writes each into a class folder of its own. */
public final class Mutants {
    private static final String MUTATED = "io/tricolour/(concurrent|core/parts)/.*\\.class";

    private Mutants() {}

    /** Takes Tricolour's jar, a folder, a seed and a count. Prints each mutant's number, class, place and change. */
    public static void main(String[] arguments) throws IOException {
        try (ZipFile jar = new ZipFile(arguments[0])) {
            GregorMutater mutater =
                    new GregorMutater(name -> bytesOf(name, jar), method -> true, Mutator.newDefaults());
            List<MutationDetails> all = new ArrayList<>();
            jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches(MUTATED))
                    .sorted()
                    .forEach(name ->
                            all.addAll(mutater.findMutations(ClassName.fromString(name.replace(".class", "")))));
            Collections.shuffle(all, new Random(Long.parseLong(arguments[2])));
            System.out.println(all.size());
            for (int number = 1; number <= Math.min(all.size(), Integer.parseInt(arguments[3])); number++) {
                MutationDetails mutant = all.get(number - 1);
                Path file = Path.of(
                        arguments[1],
                        Integer.toString(number),
                        mutant.getClassName().asInternalName() + ".class");
                Files.createDirectories(file.getParent());
                Files.write(file, mutater.getMutation(mutant.getId()).getBytes());
                System.out.println(String.join(
                        "\t",
                        Integer.toString(number),
                        mutant.getClassName().asJavaName(),
                        mutant.getMethod() + ":" + mutant.getLineNumber(),
                        mutant.getDescription()));
            }
        }
    }

    private static Optional<byte[]> bytesOf(String className, ZipFile jar) {
        String file = className.replace('.', '/') + ".class";
        ZipEntry entry = jar.getEntry(file);
        try (InputStream in = entry == null ? ClassLoader.getSystemResourceAsStream(file) : jar.getInputStream(entry)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
