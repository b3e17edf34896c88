package io.tricolour.stress.internal.scenario;

import java.util.List;

/**
 * A straight-line program: {@code setup}, a thread or {@code finally}.
 *
 * @param file where it was read from, for messages
 * @param references the names of the reference locals, by root slot
 * @param numbers the names of the number locals, by index
 */
public record Block(
        String file, String name, List<Statement> statements, List<String> references, List<String> numbers) {
    public Block {
        statements = List.copyOf(statements);
        references = List.copyOf(references);
        numbers = List.copyOf(numbers);
    }

    /** The key of a number local in an outcome. */
    public String key(int number) {
        return name + "." + numbers.get(number);
    }
}
