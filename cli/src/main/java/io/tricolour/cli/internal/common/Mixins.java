package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import io.tricolour.support.internal.results.Shard;
import picocli.CommandLine.Option;

/** The single options that several commands have. */
public final class Mixins {
    private Mixins() {}

    /** {@code --max-states}. */
    public static final class MaxStates {
        private long value = Long.MAX_VALUE;

        @Option(
                names = "--max-states",
                paramLabel = "N",
                order = 20,
                description = "Gives a search up, as inconclusive, beyond this many states.")
        void set(long states) {
            if (states < 1) {
                throw new BadInputException("--max-states must be at least 1, not " + states);
            }
            value = states;
        }

        public long value() {
            return value;
        }
    }

    /** {@code --raw}. */
    public static final class Raw {
        @Option(
                names = "--raw",
                order = 22,
                description = "Adds each access to memory to a story, with the Java line that made it.")
        public boolean wanted;
    }

    /** {@code --shard}. */
    public static final class Part {
        private Shard shard = Shard.WHOLE;

        @Option(names = "--shard", paramLabel = "I/N", order = 23, description = "Does part I, from 1, of N.")
        void set(String text) {
            shard = Shard.parse(text);
        }

        public Shard shard() {
            return shard;
        }
    }
}
