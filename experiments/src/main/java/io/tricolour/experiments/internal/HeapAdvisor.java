package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.baselines.internal.cheney.CheneyType;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Three programs share a memory budget, in equal parts or as an advisor says at each collection. */
final class HeapAdvisor {
    private static final int BUDGET_WORDS = 300_000;
    private static final int TURNS = 1200;
    private static final int[] LIVE_CELLS = {1000, 8000, 16_000};
    private static final int PROGRAMS = LIVE_CELLS.length;
    private static final int[] STEADY_CELLS = {200, 1000, 500};
    private static final int BUSY_CELLS = 1500;
    private static final int QUIET_CELLS = 10;

    /** How many cells each program allocates in each turn. A turn is the same useful time for all. */
    record Load(String name, IntBinaryOperator cellsByProgramAndTurn) {}

    static final Load STEADY = new Load("steady", (program, turn) -> STEADY_CELLS[program]);

    static final Experiment EXPERIMENT = new Experiment(
            "heap-advisor",
            "Heaps that a central advisor sizes at each collection, from each program's useful time, collecting time and least memory (Alonso and Appel), collect less in total than with equal shares of the same memory.",
            "Three programs of different live sizes spend at least 5% less work on collecting under the advisor, whose grants never exceed the budget. That is so at steady rates, and when one program at a time is busy, in long phases or in short bursts.",
            findings -> measure(findings, List.of(STEADY, inTurn("phases", 400), inTurn("bursts", 20))));

    private final Load load;
    private final boolean advised;
    private final List<Program> programs = new ArrayList<>();
    private int turn;
    private long mostGranted;

    private HeapAdvisor(Load load, boolean advised) {
        this.load = load;
        this.advised = advised;
    }

    static Load inTurn(String name, int turns) {
        return new Load(name, (program, turn) -> turn / turns % PROGRAMS == program ? BUSY_CELLS : QUIET_CELLS);
    }

    static void measure(Findings findings, List<Load> loads) {
        findings.column("load", "Load")
                .column("sizing", "Sizing")
                .column("program", "Program")
                .column("semispace", "Last semispace (words)")
                .column("collections", "Collections")
                .column("copied", "Words copied")
                .column("work", "Work (words)");
        for (Load load : loads) {
            long equal = new HeapAdvisor(load, false).run(findings, "equal shares");
            HeapAdvisor advisor = new HeapAdvisor(load, true);
            long advised = advisor.run(findings, "advisor");
            findings.judge(
                    advised <= 0.95 * equal && advisor.mostGranted <= BUDGET_WORDS,
                    say(
                            "%s: under the advisor they do %.2f times the work, in at most %,d of %,d words.",
                            load.name(), (double) advised / equal, advisor.mostGranted, BUDGET_WORDS),
                    "The advisor knows only the time between a program's last two collections, and a grant changes only at the next. A program that falls quiet keeps its room, and one that wakes has to do without.");
            findings.chart("bar", "Collecting, by program: " + load.name(), "program", "Work (words)")
                    .series("work")
                    .groupBy("sizing")
                    .where("load", load.name());
        }
    }

    private long run(Findings findings, String label) {
        try {
            for (int cells : LIVE_CELLS) {
                programs.add(new Program(cells));
            }
            for (turn = 1; turn <= TURNS; turn++) {
                for (int index = 0; index < PROGRAMS; index++) {
                    programs.get(index).lab.garbage(load.cellsByProgramAndTurn().applyAsInt(index, turn - 1));
                }
            }
            long total = 0;
            for (int index = 0; index < PROGRAMS; index++) {
                HeapStatistics end = programs.get(index).lab.heap.statistics();
                findings.row(
                        load.name(),
                        label,
                        say("%,d live", LIVE_CELLS[index]),
                        programs.get(index).granted,
                        end.collections(),
                        Lab.counter(end, HeapStatistics.WORDS_COPIED),
                        end.work());
                total += end.work();
            }
            return total;
        } finally {
            programs.forEach(program -> program.lab.close());
        }
    }

    /**
     * A program's collecting time for each unit of useful time falls as its spare room grows. The sum over all is least
     * when the room goes by the square root of that overhead times the room that it was measured in. Nobody gets what
     * another has not yet given up, and one that has not collected yet keeps what it has.
     */
    private void advise(Program asking) {
        double weights = 0;
        int spare = BUDGET_WORDS;
        int unclaimed = BUDGET_WORDS + asking.granted;
        for (Program program : programs) {
            weights += program.weight;
            spare -= program.weight == 0 ? program.granted : program.leastWords;
            unclaimed -= program.granted;
        }
        asking.granted = Math.min(unclaimed, asking.leastWords + (int) (spare * asking.weight / weights));
    }

    private final class Program {
        int granted = BUDGET_WORDS / PROGRAMS;
        int leastWords;
        double weight;
        final Lab lab;
        private int turnOfLastCollection;
        private long workUntilThen;

        Program(int liveCells) {
            CheneyType type =
                    new CheneyType((liveWords, wantedWords) -> liveWords == 0 ? granted : ask(liveWords, wantedWords));
            lab = new Lab(Heap.builder(type).bytes(2L * BUDGET_WORDS * Long.BYTES));
            lab.extendList(0, liveCells, 1);
        }

        private int ask(int liveWords, int wantedWords) {
            long work = lab.heap.statistics().work();
            double overhead = (double) (work - workUntilThen) / Math.max(1, turn - turnOfLastCollection);
            weight = Math.sqrt(overhead * (granted - liveWords));
            leastWords = liveWords + wantedWords;
            workUntilThen = work;
            turnOfLastCollection = turn;
            if (advised) {
                advise(this);
            }
            mostGranted = Math.max(
                    mostGranted,
                    programs.stream().mapToLong(program -> program.granted).sum());
            return granted;
        }
    }
}
