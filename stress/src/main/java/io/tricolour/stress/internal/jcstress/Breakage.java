package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.spi.Memory;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with the broken twin of a race.
 *
 * @param fault the collector's fault, or null if it is the memory that is broken
 */
public record Breakage(String name, @Nullable String fault, UnaryOperator<Memory> memory) {
    public static Breakage fault(String fault) {
        return new Breakage(fault, fault, UnaryOperator.identity());
    }

    public static Breakage memory(String name, UnaryOperator<Memory> memory) {
        return new Breakage(name, null, memory);
    }
}
