package io.tricolour.core.spi;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The values of declared {@link Option}s. Immutable. A wrong name or value is a {@link BadInputException}. */
public final class Options {
    private final String owner;
    private final Map<String, String> values = new HashMap<>();

    /** Checks the names of the {@code given} values. The owner is the collector or workload, for messages. */
    public Options(String owner, List<Option> declared, Map<String, String> given) {
        this.owner = owner;
        declared.forEach(option -> values.put(option.name(), option.defaultValue()));
        given.forEach((name, value) -> values.put(
                Spelling.choose(owner + " option", name, declared, Option::name).name(), value));
    }

    /** Whether there is such an option. */
    public boolean declares(String name) {
        return values.containsKey(name);
    }

    /** The value as it was written. */
    public String text(String name) {
        String value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException(owner + " does not declare the option " + name);
        }
        return value;
    }

    /** The value, which must be one of {@code choices}. */
    public String choice(String name, String... choices) {
        return Spelling.choose(name + " value", text(name), List.of(choices), Function.identity());
    }

    /** The value of a {@code true} or {@code false} option. */
    public boolean flag(String name) {
        return choice(name, "true", "false").equals("true");
    }

    /** The value of a whole number from {@code min} to {@code max}. */
    public int integer(String name, int min, int max) {
        try {
            int value = Integer.parseInt(text(name));
            if (value >= min && value <= max) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            throw outOfRange(name, "a whole number from " + min + " to " + max);
        }
        throw outOfRange(name, "a whole number from " + min + " to " + max);
    }

    /** The value of a size such as {@code 4k}, in bytes from {@code min} to {@code max}. */
    public long bytes(String name, long min, long max) {
        long value = ByteSize.parse(text(name));
        if (value < min || value > max) {
            throw outOfRange(name, "a size from " + ByteSize.format(min) + " to " + ByteSize.format(max));
        }
        return value;
    }

    private BadInputException outOfRange(String name, String expected) {
        return new BadInputException(owner + ": " + name + " must be " + expected + ", not '" + text(name) + "'");
    }
}
