package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Operations;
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

    /**
     * Performs one of its statements as one step. Every checker runs a scenario through here.
     *
     * @return false if it found no room for its object
     * @throws BadInputException if the statement names a field past the end of its object, or gets from an ordinary one
     */
    public boolean perform(Statement statement, Operations heap, long[] values) {
        try {
            boolean hasRoom = statement.action().allocate(heap);
            if (hasRoom) {
                statement.action().perform(heap, values);
            }
            return hasRoom;
        } catch (IllegalArgumentException notWeak) {
            if (notWeak.getClass() != IllegalArgumentException.class || !(statement.action() instanceof Action.Get)) {
                throw notWeak;
            }
            throw new BadInputException(
                    file, statement.line(), statement.text() + ": this is an ordinary object, not a weak reference");
        } catch (IndexOutOfBoundsException outOfRange) {
            // A subclass comes from an array: that is a wild address of the collector's, not the program's mistake.
            if (outOfRange.getClass() != IndexOutOfBoundsException.class) {
                throw outOfRange;
            }
            throw new BadInputException(file, statement.line(), statement.text() + ": " + outOfRange.getMessage());
        }
    }

    /** The key of a number local in an outcome. */
    public String key(int number) {
        return name + "." + numbers.get(number);
    }
}
