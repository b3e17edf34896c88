package io.tricolour.hunt.internal;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Action.Command;
import io.tricolour.explorer.internal.scenario.Place;
import io.tricolour.explorer.internal.variation.Chance;
import io.tricolour.explorer.internal.variation.DataWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the threads of one round have in common: how often they do what, and the numbers that they write. */
final class Mix {
    /** A few statements with one purpose. Uniformly random ones would make only trivial graphs. */
    enum Idiom {
        GROW(6),
        PUSH(2),
        MOVE(6),
        COPY_AWAY(2),
        SHIFT(2),
        SHARE(2),
        HOLD(2),
        PRUNE(1),
        CHURN(2),
        READ_BACK(2),
        WRITE_DATA(2),
        COMPARE(1),
        STRAY(2),
        DROP_LOCALS(2),
        PARK(1),
        REATTACH(1),
        COLLECT(1),
        INSPECT(1),
        WEAKEN(4),
        CACHE(4),
        GET(10);

        private final int usualWeight;

        Idiom(int usualWeight) {
            this.usualWeight = usualWeight;
        }

        private boolean needsWeakReferences() {
            return this == WEAKEN || this == CACHE || this == GET;
        }
    }

    /** The ways to put a reference in a place. */
    enum Write {
        STORE,
        CAS,
        SWAP,
        COPY
    }

    /** The statements that ask for a cycle. All but the first wait for it. */
    static final List<Action> REQUESTS =
            List.of(Command.COLLECT, Command.COLLECT_WAIT, Command.COLLECT_MINOR, Command.COLLECT_FULL);

    private static final Idiom[] IDIOMS = Idiom.values();
    private static final Write[] WRITES = Write.values();
    private static final int ODDS_OF_A_RARITY = 8;

    final Population population;
    /** Those that the idioms use. */
    final int globals;
    /** One place in this many is a global. */
    final int oddsOfAGlobal;

    final int longestWalk;

    private final Chance chance;
    private final int[] idioms;
    private final int[] writes;
    private final int liveWords;
    private long lastNumber;

    Mix(Population population, int globals, boolean weak, Chance chance) {
        this.population = population;
        this.globals = population.theme() == null ? globals : globals - 1;
        this.chance = chance;
        this.liveWords = population.liveWords();
        this.idioms = chance.mix(Arrays.stream(IDIOMS)
                .mapToInt(idiom -> weak || !idiom.needsWeakReferences() ? idiom.usualWeight : 0)
                .toArray());
        this.writes = chance.mix(new int[] {2, 1, 1, 1});
        this.oddsOfAGlobal = population.objects() > 32 ? 64 : 1 + chance.anyMagnitude(12);
        this.longestWalk = chance.between(1, 5);
    }

    /** The next idiom, when this much is reachable. The graph is kept from both emptiness and filling the heap. */
    Idiom idiom(long reachedWords) {
        if (reachedWords > liveWords) {
            return chance.oneIn(3) ? Idiom.DROP_LOCALS : Idiom.PRUNE;
        }
        return chance.oneIn(reachedWords < liveWords / 4 ? 3 : 16) ? Idiom.GROW : IDIOMS[chance.weighted(idioms)];
    }

    Write write() {
        return WRITES[chance.weighted(writes)];
    }

    Action.New allocation(int into, long reachedWords) {
        if (!population.rarities().isEmpty() && !population.isCrowd() && chance.oneIn(ODDS_OF_A_RARITY)) {
            Population.Shape rarity = chance.among(population.rarities());
            if (reachedWords + rarity.words() <= liveWords) {
                return allocation(into, rarity);
            }
        }
        return allocation(into, chance.among(population.shapes()));
    }

    /** Each object's first data word is a number of its own, by which it is known when it is read back. */
    Action.New allocation(int into, Population.Shape shape) {
        return new Action.New(into, shape.fields(), shape.dataWords(), shape.dataWords() == 0 ? 0 : newNumber());
    }

    long newNumber() {
        return DataWords.numbered(++lastNumber);
    }

    /** What is built before the threads begin: nothing, a tree, a theme's table, or for a crowd an array or a list. */
    List<Action> setup(Layout layout) {
        List<Action> setup = new ArrayList<>();
        Theme theme = population.theme();
        if (theme != null) {
            new Script(theme.table(), this, new Locals(layout), setup::add).build();
            return setup;
        }
        if (population.objects() < 32 && chance.oneIn(2)) {
            return setup;
        }
        boolean array = population.isCrowd() && !chance.oneIn(4);
        Population.Shape node = population.shapes().get(0);
        Population.Shape parent = array ? population.rarities().get(0) : node;
        setup.add(allocation(0, parent));
        setup.add(new Action.Store(new Place.Global(0), 0));
        int objects = array ? population.objects() : population.objects() * 3 / 4;
        for (int made = 0; made < objects; made++) {
            int field = made % parent.fields();
            boolean descends = !array && field == parent.fields() - 1;
            setup.add(allocation(1, array || descends ? node : chance.among(population.shapes())));
            setup.add(new Action.Store(new Place.Field(0, field), 1));
            if (descends) {
                setup.add(new Action.Assign(0, 1));
            } else if (array && chance.oneIn(16)) {
                setup.add(allocation(2, chance.among(population.shapes())));
                setup.add(new Action.Store(new Place.Field(1, 0), 2));
            }
        }
        return setup;
    }
}
