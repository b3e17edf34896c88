package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.internal.collectors.cheney.CheneyType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Three programs share a memory budget, in equal parts or as an advisor says at each collection. */
final class HeapAdvisor {
    static final Experiment EXPERIMENT = new Experiment(
            "heap-advisor",
            "Heaps that a central advisor sizes at each collection (Alonso and Appel) collect less in total than with equal shares of the same memory.",
            "Three programs with different live sizes and allocation rates copy fewer words in total under the advisor, whose grants never exceed the budget.",
            HeapAdvisor::measure);

    private static final int BUDGET_WORDS = 300_000;
    private static final int TURNS = 1000;
    private static final int[] LIVE_CELLS = {1000, 8000, 16_000};
    private static final int[] CELLS_A_TURN = {200, 1000, 500};
    private static final int PROGRAMS = LIVE_CELLS.length;

    private final boolean advised;
    private final int[] granted = new int[PROGRAMS];
    private final int[] live = new int[PROGRAMS];
    private final long[] allocated = new long[PROGRAMS];
    private long mostGranted;

    private HeapAdvisor(boolean advised) {
        this.advised = advised;
        Arrays.fill(granted, BUDGET_WORDS / PROGRAMS);
    }

    private static void measure(Findings findings) {
        findings.column("sizing", "Sizing")
                .column("program", "Program")
                .column("semispace", "Last semispace (words)")
                .column("collections", "Collections")
                .column("copied", "Words copied");
        long equal = new HeapAdvisor(false).run(findings, "equal shares");
        HeapAdvisor advisor = new HeapAdvisor(true);
        long advised = advisor.run(findings, "advisor");
        findings.judge(
                advised < equal && advisor.mostGranted <= BUDGET_WORDS,
                say(
                        "They copy %,d words with equal shares and %,d with the advisor, which granted at most %,d of %,d words.",
                        equal, advised, advisor.mostGranted, BUDGET_WORDS),
                "Equal shares are already close to the best for these programs.");
        findings.chart("bar", "Copying, by program", "program", "Words copied")
                .series("copied")
                .groupBy("sizing");
    }

    private long run(Findings findings, String label) {
        List<Lab> labs = new ArrayList<>();
        try {
            for (int i = 0; i < PROGRAMS; i++) {
                int program = i;
                CheneyType type = new CheneyType((liveWords, wantedWords) -> grant(program, liveWords));
                Lab lab = new Lab(Heap.builder(type).bytes(2L * BUDGET_WORDS * Long.BYTES));
                labs.add(lab);
                lab.extendList(0, LIVE_CELLS[program], 1);
            }
            for (int turn = 0; turn < TURNS * PROGRAMS; turn++) {
                int program = turn % PROGRAMS;
                labs.get(program).garbage(CELLS_A_TURN[program]);
                allocated[program] += CELLS_A_TURN[program];
            }
            long total = 0;
            for (int program = 0; program < PROGRAMS; program++) {
                long copied = labs.get(program).counter(HeapStatistics.WORDS_COPIED);
                findings.row()
                        .put("sizing", label)
                        .put("program", say("%,d live, %,d a turn", LIVE_CELLS[program], CELLS_A_TURN[program]))
                        .put("semispace", granted[program])
                        .put("collections", labs.get(program).heap.statistics().collections())
                        .put("copied", copied);
                total += copied;
            }
            return total;
        } finally {
            labs.forEach(Lab::close);
        }
    }

    /**
     * A program copies its live size for each spare room's worth that it allocates. The sum of that is least when the
     * spare room goes by the square root of live size times rate. Nobody gets what another has not yet given up.
     */
    private int grant(int program, int liveWords) {
        live[program] = liveWords;
        if (advised && Arrays.stream(live).allMatch(words -> words > 0)) {
            double weights = 0;
            for (int other = 0; other < PROGRAMS; other++) {
                weights += weight(other);
            }
            double spare = BUDGET_WORDS - Arrays.stream(live).sum();
            int unclaimed = BUDGET_WORDS - Arrays.stream(granted).sum() + granted[program];
            granted[program] = Math.min(unclaimed, liveWords + (int) (spare * weight(program) / weights));
        }
        mostGranted = Math.max(mostGranted, Arrays.stream(granted).sum());
        return granted[program];
    }

    private double weight(int program) {
        return Math.sqrt((double) live[program] * allocated[program]);
    }
}
