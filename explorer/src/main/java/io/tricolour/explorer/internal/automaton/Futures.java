package io.tricolour.explorer.internal.automaton;

import io.tricolour.core.internal.driver.LocalState;
import io.tricolour.explorer.internal.execution.Execution;
import io.tricolour.explorer.internal.execution.Instance;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.storage.Numbering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out all that an actor can do in the rest of a step, by running its code with every combination of the results
 * that its accesses have had so far in the search.
 */
final class Futures {
    /** The rest of a step from one node. It is out of date once an access in it has had a new result. */
    static final class Future {
        private final int[] tree;
        private final List<Numbering> domains;
        private final int results;

        private Future(int[] tree, List<Numbering> domains) {
            this.tree = tree;
            this.domains = domains;
            this.results = count(domains);
        }

        boolean isUpToDate() {
            return count(domains) == results;
        }

        boolean isSameAs(Future other) {
            return Arrays.equals(tree, other.tree);
        }

        private static int count(List<Numbering> domains) {
            int count = 0;
            for (Numbering domain : domains) {
                count += domain.size();
            }
            return count;
        }
    }

    private static final int MOST_ACCESSES = 64;
    private static final int THROWS = -1;
    private static final int UNKNOWN = -2;

    private final Instance instance;
    private final int actor;
    private final Map<Instruction, Numbering> domains = new HashMap<>();
    private final Map<Object, Integer> symbols = new HashMap<>();

    Futures(Instance instance, int actor) {
        this.instance = instance;
        this.actor = actor;
    }

    void noteResult(Instruction instruction, long result) {
        domain(instruction).number(result);
    }

    /** Null if the step can go more than {@code mostWays} ways from here or run long, as any loop of retries can. */
    @Nullable
    Future of(Node node, int mostWays) {
        Node.History history = node.history();
        Odometer odometer = new Odometer();
        IntStream.Builder tree = IntStream.builder();
        for (int way = 0; way < mostWays; way++) {
            Execution run = instance.step(
                    actor, history.rest().localState(), history.choice(), new Execution(history.results(), odometer));

            if (odometer.used.size() == MOST_ACCESSES) {
                return null;
            }
            List<Instruction> made = run.instructions();
            for (int i = history.results().length + odometer.shared; i < made.size(); i++) {
                tree.add(symbol(made.get(i)));
            }
            LocalState end = run.end();
            tree.add(end != null ? symbol(end) : run.isAbandoned() ? UNKNOWN : THROWS);
            if (!odometer.advance()) {
                return new Future(tree.build().toArray(), List.copyOf(odometer.consulted));
            }
        }
        return null;
    }

    private int symbol(Object instructionOrState) {
        return symbols.computeIfAbsent(instructionOrState, added -> symbols.size());
    }

    private Numbering domain(Instruction instruction) {
        return domains.computeIfAbsent(instruction, added -> {
            Numbering domain = new Numbering();
            // Losing a race is rare, and often means a retry. Expecting it from the start spares the search a restart.
            if (added.kind() == Instruction.Opcode.COMPARE_AND_SET || added.kind() == Instruction.Opcode.CLEAR_BITS) {
                domain.number(0);
            }
            return domain;
        });
    }

    /** Counts through the combinations of results, a run for each; the last access changes fastest. */
    private final class Odometer implements Execution.Oracle {
        final Set<Numbering> consulted = new LinkedHashSet<>();
        final List<Numbering> used = new ArrayList<>();

        /** How many accesses this run has in common with the last. */
        int shared;

        private final int[] digits = new int[MOST_ACCESSES];
        private int answered;

        @Override
        public boolean answers(Instruction instruction) {
            if (answered < shared) {
                return true;
            }
            Numbering domain = domain(instruction);
            consulted.add(domain);
            if (domain.size() == 0 || used.size() == MOST_ACCESSES) {
                return false;
            }
            used.add(domain);
            return true;
        }

        @Override
        public long result(Instruction instruction) {
            return used.get(answered).key(digits[answered++]);
        }

        boolean advance() {
            int digit = used.size() - 1;
            while (digit >= 0 && ++digits[digit] == used.get(digit).size()) {
                digits[digit--] = 0;
            }
            shared = digit + 1;
            used.subList(shared, used.size()).clear();
            answered = 0;
            return digit >= 0;
        }
    }
}
