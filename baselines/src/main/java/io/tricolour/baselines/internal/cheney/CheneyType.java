package io.tricolour.baselines.internal.cheney;

import io.tricolour.baselines.internal.space.Sizes;
import io.tricolour.baselines.internal.trace.CallStack;
import io.tricolour.baselines.internal.trace.Evacuator;
import io.tricolour.core.BadInputException;
import io.tricolour.core.parts.NamedType;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Options;
import io.tricolour.core.spi.Sizing;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Offers {@code cheney}. */
public final class CheneyType extends NamedType {
    private static final String OFF = "off";
    private static final String[] ORDERS = {"breadth-first", "depth-first", "stackless", "moon", "hierarchical"};

    private final SemispaceAdvisor advisor;

    public CheneyType() {
        this(SemispaceAdvisor.WHOLE);
    }

    /** An advisor with state of its own is outside what the checkers can see. */
    public CheneyType(SemispaceAdvisor advisor) {
        super(
                "cheney",
                "stops the world and copies what is reachable into the other semispace",
                new Option("order", "breadth-first", "breadth-first, depth-first, stackless, moon or hierarchical"),
                new Option("page", "4k", "the page that the moon and hierarchical orders fill"),
                CallStack.DEPTH,
                new Option(
                        "closures",
                        OFF,
                        "under order=stackless, the slots of its frame that each kind of closure reads, as in 7:0+2/8:1"),
                new Option("large", OFF, "objects of this size or more go to an area where they do not move"),
                new Option(
                        "large-area",
                        Sizes.AUTO,
                        "the size of that area; auto is a quarter of the heap, or a sixth with both"),
                new Option("immortal-after", OFF, "survivals, 1 to 16, after which an object joins the static area"),
                new Option(
                        "static-area",
                        Sizes.AUTO,
                        "the size of that area; auto is a quarter of the heap, or a sixth with both"),
                new Option("semispace", Sizes.AUTO, "the size of each semispace; auto is half of what is left"),
                Sizes.BUFFER);
        this.advisor = advisor;
    }

    /** No {@code closures}, which are a promise about the program. A smaller depth or semispace only ends the run. */
    @Override
    public Map<String, List<String>> optionValues() {
        return Map.ofEntries(
                Map.entry("order", List.of(ORDERS)),
                Map.entry("large", List.of("16", "32", "64", "256", "1k")),
                Map.entry("immortal-after", List.of("1", "2", "3", Integer.toString(StaticArea.MOST_SURVIVALS))),
                Map.entry("semispace", List.of()),
                Map.entry(CallStack.DEPTH.name(), List.of()));
    }

    @Override
    public Collector create(Environment environment) {
        Options options = environment.options();
        int heapWords = environment.heapWords();
        int largeWords = options.text("large").equals(OFF) ? 0 : Sizes.words(options, "large", 2);
        int survivals = options.text("immortal-after").equals(OFF)
                ? 0
                : options.integer("immortal-after", 1, StaticArea.MOST_SURVIVALS);
        int autoWords = heapWords / (largeWords > 0 && survivals > 0 ? 6 : 4);
        int largeArea = areaWords(environment, "large-area", autoWords, "large");
        int staticArea = areaWords(environment, "static-area", autoWords, "immortal-after");
        if (largeArea + (long) staticArea > heapWords) {
            throw new BadInputException("cheney: large-area and static-area together are larger than the heap");
        }
        int half = (heapWords - largeArea - staticArea) / 2;
        int semispace = Sizes.wordsOrAuto(options, "semispace", half, half);
        int staticStart = environment.heapBase() + heapWords - largeArea - staticArea;
        return new Cheney(
                environment,
                Math.min(semispace, half),
                order(environment),
                largeWords == 0 ? null : new LargeArea(environment, staticStart + staticArea, largeArea, largeWords),
                survivals == 0 ? null : new StaticArea(environment, staticStart, staticArea, survivals),
                advisor);
    }

    private static int areaWords(Environment environment, String name, int autoWords, String switchedOnBy) {
        Options options = environment.options();
        if (!options.text(switchedOnBy).equals(OFF)) {
            return Sizes.wordsOrAuto(options, name, autoWords, environment.heapWords());
        }
        if (!options.text(name).equals(Sizes.AUTO)) {
            throw new BadInputException("cheney: " + name + " has no effect unless " + switchedOnBy + " is set");
        }
        return 0;
    }

    private static Function<Evacuator, CopyOrder> order(Environment environment) {
        Options options = environment.options();
        int pageWords = Sizes.words(options, "page", 2, 1 << 24);
        int depth = CallStack.depth(options);
        String order = options.choice("order", ORDERS);
        if (!options.text("closures").equals(OFF)) {
            if (!order.equals("stackless")
                    || !options.text("large").equals(OFF)
                    || !options.text("immortal-after").equals(OFF)) {
                throw new BadInputException(
                        "cheney: closures needs order=stackless, with large and immortal-after off");
            }
            Scavengers scavengers = Scavengers.parse(options.text("closures"));
            return evacuator -> new Scavenging(evacuator, scavengers);
        }
        return switch (order) {
            case "breadth-first" -> BreadthFirst::new;
            case "depth-first" -> {
                CallStack calls = new CallStack(environment, depth, "order=depth-first", "order=stackless");
                yield evacuator -> new DepthFirst(evacuator, calls);
            }
            case "stackless" -> Stackless::new;
            case "moon" -> {
                Pages pages = Pages.of(environment, pageWords);
                yield evacuator -> new Moon(evacuator, pages);
            }
            default -> {
                Pages pages = Pages.of(environment, pageWords);
                int table = environment.reserve("page scans", environment.heapWords() / 2 / pageWords + 2);
                yield evacuator -> new Hierarchical(evacuator, pages, table);
            }
        };
    }

    /** Leaves room for both areas, in case the user switches them on. */
    @Override
    public Sizing sizeForCheck(Demand demand) {
        long words = Math.max(1, demand.objects() * demand.largestObjectWords());
        return new Sizing(4 * words, Map.of("semispace", Sizes.text(words), "page", Sizes.text(4)));
    }
}
