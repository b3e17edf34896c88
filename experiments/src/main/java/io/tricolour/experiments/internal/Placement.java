package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.range;
import static io.tricolour.experiments.internal.Findings.say;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.spi.ForwardingMemory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Stamos and Blau's comparison: the page faults of one program, with its objects in five orders. */
record Placement(Findings findings, String built, List<ObjectNode> rows) {
    static final Experiment EXPERIMENT = new Experiment(
            "placement",
            "Depth-first and breadth-first order fault less than a random one, and more than the order of creation. Depth-first is only a little better than breadth-first, except in a very small memory. Larger pages fault less (Stamos and Blau).",
            "At every page size and in both memories, each traversal faults less than random order, and creation order less than both. In the larger memory depth-first has 75% to 100% of the faults of breadth-first. In a memory of one size, the traversals and creation order fault less with each doubling of the page. All that is so whether the program builds its modules one by one or 64 at a time.",
            findings -> measure(
                    findings,
                    List.of(new Program("one by one", 1, 25), new Program("64 at a time", 64, 25)),
                    UnaryOperator.identity()));

    private static final int HEAP_WORDS = 1 << 19;
    private static final int[] PAGE_BYTES = {512, 1024, 2048, 4096};
    // The objects take about 830 KB.
    private static final int SMALL_KB = 32;
    private static final int LARGE_KB = 256;

    /** The arguments of an {@link Image}. */
    record Program(String name, int together, int linkedPercent) {}

    private enum Order {
        CREATION("creation", "Creation", "mark-compact"),
        RANDOM("random", "Random", "mark-compact"),
        TYPE("type", "Type", "mark-compact"),
        BREADTH_FIRST("breadthFirst", "Breadth-first", "cheney"),
        DEPTH_FIRST("depthFirst", "Depth-first", "cheney order=stackless");

        final String key;
        final String heading;
        final String collector;

        Order(String key, String heading, String collector) {
            this.key = key;
            this.heading = heading;
            this.collector = collector;
        }

        String label() {
            return heading.toLowerCase(Locale.ROOT) + " order";
        }

        double faultsIn(JsonNode row) {
            return row.path(key).asDouble();
        }
    }

    /** {@code inPlaceOf} is given the collector that keeps or makes an order, and returns the one to run. */
    static void measure(Findings findings, List<Program> programs, UnaryOperator<String> inPlaceOf) {
        findings.column("program", "Modules built").column("memory", "Memory").column("page", "Page (bytes)");
        for (Order order : Order.values()) {
            findings.column(order.key, order.heading);
        }
        for (Program program : programs) {
            List<ObjectNode> rows = new ArrayList<>();
            for (int kilobytes : new int[] {SMALL_KB, LARGE_KB}) {
                for (int page : PAGE_BYTES) {
                    rows.add(findings.row(program.name(), kilobytes + " KB", page));
                }
                Chart chart = findings.chart(
                                "line", say("Built %s, in %d KB", program.name(), kilobytes), "page", "Page faults")
                        .where("program", program.name())
                        .where("memory", kilobytes + " KB");
                for (Order order : Order.values()) {
                    chart.series(order.key);
                }
            }
            Image image = new Image(program.together(), program.linkedPercent());
            for (Order order : Order.values()) {
                List<PageModel> models = run(image, order, inPlaceOf.apply(order.collector));
                for (int row = 0; row < rows.size(); row++) {
                    rows.get(row).put(order.key, models.get(row).faults());
                }
            }
            new Placement(findings, "Built " + program.name(), rows).judge();
        }
    }

    private void judge() {
        String byLevels =
                "Breadth-first order puts each level of a module on another page, and thrashes where a descent has more levels than memory has frames.";
        fewer(Order.DEPTH_FIRST, Order.RANDOM, "Depth-first order does not keep a module together.");
        fewer(Order.BREADTH_FIRST, Order.RANDOM, byLevels);
        String scattered = "Creation order keeps a module together only if it was built in one go.";
        fewer(Order.CREATION, Order.BREADTH_FIRST, scattered);
        fewer(
                Order.CREATION,
                Order.DEPTH_FIRST,
                "Depth-first order keeps a module together however it was built, and each path within it too.");
        List<ObjectNode> small = rows.subList(0, PAGE_BYTES.length);
        List<ObjectNode> large = rows.subList(PAGE_BYTES.length, rows.size());
        DoubleSummaryStatistics depth = quotients(large, Order.DEPTH_FIRST, Order.BREADTH_FIRST);
        findings.judge(
                depth.getMin() >= 0.75 && depth.getMax() < 1,
                say(
                        "%s: depth-first has %s times those of breadth-first, and %s in the small memory.",
                        built, range(depth), range(quotients(small, Order.DEPTH_FIRST, Order.BREADTH_FIRST))),
                byLevels);
        DoubleSummaryStatistics inSmall = doublings(small);
        DoubleSummaryStatistics inLarge = doublings(large);
        findings.judge(
                inSmall.getMax() < 1 && inLarge.getMax() < 1,
                say(
                        "%s: doubling the page gives %s times the faults, and %s in the small memory.",
                        built, range(inLarge), range(inSmall)),
                "Larger pages mean fewer frames, and pay only where the program uses the neighbours that they bring in.");
    }

    private void fewer(Order of, Order than, String reason) {
        DoubleSummaryStatistics quotients = quotients(rows, of, than);
        findings.judge(
                quotients.getMax() < 1,
                say("%s: %s has %s times the faults of %s.", built, of.label(), range(quotients), than.label()),
                reason);
    }

    private static DoubleSummaryStatistics quotients(List<ObjectNode> rows, Order of, Order over) {
        return rows.stream()
                .mapToDouble(row -> of.faultsIn(row) / over.faultsIn(row))
                .summaryStatistics();
    }

    private static DoubleSummaryStatistics doublings(List<ObjectNode> rows) {
        DoubleSummaryStatistics factors = new DoubleSummaryStatistics();
        for (Order order : List.of(Order.CREATION, Order.BREADTH_FIRST, Order.DEPTH_FIRST)) {
            for (int row = 1; row < rows.size(); row++) {
                factors.accept(order.faultsIn(rows.get(row)) / order.faultsIn(rows.get(row - 1)));
            }
        }
        return factors;
    }

    /** A sliding collection keeps the order of allocation, and a copying one makes its own. Returns a model for each row. */
    private static List<PageModel> run(Image image, Order order, String collector) {
        List<Integer> objects =
                new ArrayList<>(IntStream.range(0, Image.OBJECTS).boxed().toList());
        if (order == Order.RANDOM) {
            Collections.shuffle(objects, new Random(3));
        } else if (order == Order.TYPE) {
            objects.sort(Comparator.comparingInt(image::typeOf));
        }
        List<PageModel> models = new ArrayList<>();
        try (Lab lab = new Lab(Lab.heap(collector, HEAP_WORDS), memory -> new ForwardingMemory(memory) {
            @Override
            protected void beforeAccess(int address, int count, boolean write) {
                models.forEach(model -> model.beforeAccess(address, count, write));
            }
        })) {
            image.build(lab.mutator, objects);
            lab.heap.collect();
            for (int kilobytes : new int[] {SMALL_KB, LARGE_KB}) {
                for (int page : PAGE_BYTES) {
                    models.add(new PageModel(lab.memory(), page / Long.BYTES, kilobytes * 1024 / page, false));
                }
            }
            image.use(lab.mutator);
            List<PageModel> used = List.copyOf(models);
            models.clear();
            return used;
        }
    }
}
