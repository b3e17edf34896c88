package io.tricolour.explorer.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Two states that were taken for one, or one that was never handed out, would make a false "safe". */
class StateSetTest {
    private record State(int memory, long control) {}

    private static final int MEMORIES = 100;

    // Round the edge between the control states that are packed and those that are numbered.
    private static final int[] HALVES = {0, 1, 2, 3, 32_766, 32_767, 32_768, 32_769, 65_536, Integer.MAX_VALUE};

    private final StateSet states = new StateSet();
    private final ControlCodes codes = new ControlCodes();

    @Test
    void eachStateIsNewOnceAndPendingOnce() {
        Set<State> added = addAtRandom();

        assertThat(takeAll()).hasSameSizeAs(added).hasSameElementsAs(added);
        assertThat(added).noneMatch(state -> states.add(state.memory, code(state.control), true));
        assertThat(takeAll()).isEmpty();
    }

    @Test
    void reopeningMakesJustTheChosenStatesPending() {
        Set<State> added = addAtRandom();
        takeAll();

        for (int memory = 0; memory < MEMORIES; memory++) {
            states.reopen(memory, code -> Pair.second(codes.control(code)) == 32_768);
        }

        added.removeIf(state -> Pair.second(state.control) != 32_768);
        assertThat(takeAll()).isNotEmpty().containsExactlyInAnyOrderElementsOf(added);
    }

    private int code(long control) {
        int code = codes.code(control);
        int[] both = new int[2];
        codes.findAll(new long[] {Pair.of(40_000, 40_000), control}, both, 2);
        assertThat(both).containsExactly(ControlCodes.NONE, code);
        return code;
    }

    private Set<State> addAtRandom() {
        states.reserve(MEMORIES);
        Random random = new Random(1978);
        Set<State> added = new HashSet<>();
        for (int i = 0; i < 3000; i++) {
            long control = Pair.of(HALVES[random.nextInt(HALVES.length)], HALVES[random.nextInt(HALVES.length)]);
            int memory = random.nextInt(1 + random.nextInt(MEMORIES));
            assertThat(states.add(memory, code(control), true)).isEqualTo(added.add(new State(memory, control)));
        }
        return added;
    }

    private List<State> takeAll() {
        List<State> taken = new ArrayList<>();
        IntStream.range(0, MEMORIES)
                .forEach(memory ->
                        states.takePending(memory, code -> taken.add(new State(memory, codes.control(code)))));
        return taken;
    }
}
