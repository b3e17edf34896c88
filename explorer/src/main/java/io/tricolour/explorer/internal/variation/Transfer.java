package io.tricolour.explorer.internal.variation;

import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import java.util.ArrayList;
import java.util.List;

/**
 * One of the smallest programs in which both halves of a barrier matter: a thread takes the only reference to an object
 * from its origin, and puts it in a place, by one kind of write. A rival moves an object of its own on the same word, in
 * the same holder or in a neighbour. There are few enough to search them all, so no seed decides which are met.
 */
record Transfer(Kind kind, Rival rival, Layout layout) {
    enum Kind {
        STORE,
        CAS,
        SWAP,
        COPY
    }

    /** Where it puts its object, or where it takes the mover's from. */
    enum Rival {
        NOBODY,
        READS_A_NEWBORN,
        CLEARS_THE_PLACE,
        ON_THE_PLACE,
        IN_THE_HOLDER,
        IN_THE_SOURCE,
        ON_THE_ORIGIN,
        FROM_THE_ORIGIN,
        FROM_THE_PLACE
    }

    /** What the place is part of. A large newborn takes room that was never used, and so moves the heap's bounds. */
    enum Layout {
        OF_ONE_AGE,
        OLDER_THAN_THE_PRIZE,
        GLOBAL,
        NEWBORN,
        LARGE_NEWBORN
    }

    /** Those that matter most come first, as a batch may have no time for the last. */
    static List<Scenario> all() {
        List<Transfer> transfers = new ArrayList<>();
        for (Rival rival : Rival.values()) {
            for (Layout layout : Layout.values()) {
                for (Kind kind : Kind.values()) {
                    transfers.add(new Transfer(kind, rival, layout));
                }
            }
        }
        return transfers.stream()
                .filter(Transfer::isWanted)
                .map(Transfer::scenario)
                .toList();
    }

    /** The families of scenarios have the other moves of one thread, and no other rival can tell a global from a field. */
    private boolean isWanted() {
        return switch (layout) {
            case NEWBORN, LARGE_NEWBORN -> rival == Rival.NOBODY;
            case GLOBAL -> kind != Kind.COPY && (rival == Rival.CLEARS_THE_PLACE || rival == Rival.ON_THE_PLACE);
            case OLDER_THAN_THE_PRIZE -> rival != Rival.NOBODY && rival != Rival.READS_A_NEWBORN;
            case OF_ONE_AGE -> rival != Rival.NOBODY;
        };
    }

    private Scenario scenario() {
        String text = """
                global root side%s
                cycles 1
                option like baker pace=0 trigger=100
                setup:
                %s
                thread mover:
                %s
                %s
                """.formatted(
                        isAged() ? " young younger" : "",
                        setup(),
                        withLoads(mover()),
                        rival == Rival.NOBODY ? "" : "thread rival:\n" + withLoads(rivalsMove()));
        return ScenarioParser.parse("transfer", text);
    }

    private String setup() {
        String statements = mover() + rivalsMove();
        return (statements.contains("holder.") ? "holder = new 2 data 0\nroot = holder\n" : "")
                + (statements.contains("source.") ? "source = new 2 data 0\nside = source\n" : "")
                // So a compare-and-set that expects null succeeds only thanks to the rival.
                + (rival == Rival.CLEARS_THE_PLACE ? "prize = new 0 data 2\n" + place() + " = prize\n" : "")
                + (isAged() ? "collect wait\n".repeat(3) : "")
                + (rival == Rival.READS_A_NEWBORN ? "" : "prize = new 0 data 2 value 7\n" + origin() + " = prize\n")
                + (statements.contains(spare()) ? "prize = new 0 data 2 value 8\n" + spare() + " = prize\n" : "");
    }

    private String mover() {
        if (rival == Rival.READS_A_NEWBORN) {
            return "prize = new 0 data 2 value 7\n" + put(place());
        }
        String newborn = rival != Rival.NOBODY ? "" : "born = new 2 data " + (layout == Layout.NEWBORN ? 0 : 7) + "\n";
        String publication = newborn.isEmpty() ? "" : "root = born\n";
        if (kind == Kind.COPY) {
            String filling = isAged() && rival != Rival.ON_THE_ORIGIN ? take(origin()) + "source.0 = prize\n" : "";
            return filling + newborn + "copy " + place() + " source.0 1\nsource.0 = null\n" + publication;
        }
        return take(origin()) + newborn + put(place()) + publication;
    }

    private String rivalsMove() {
        return switch (rival) {
            case NOBODY -> "";
            case READS_A_NEWBORN ->
                (kind == Kind.COPY ? "copy holder.1 holder.0 1\nprize = holder.1\n" : take(place()))
                        + "found = prize.value\n";
            case CLEARS_THE_PLACE -> place() + " = null\n";
            case ON_THE_PLACE -> take(spare()) + put(place());
            case ON_THE_ORIGIN -> take(spare()) + (kind == Kind.COPY ? "source.0" : origin()) + " = prize\n";
            case IN_THE_SOURCE -> take(spare()) + put("source.1");
            case IN_THE_HOLDER -> take(spare()) + put("holder.1");
            case FROM_THE_ORIGIN -> take(origin()) + put("holder.1");
            case FROM_THE_PLACE -> take(place()) + put("holder.1");
        };
    }

    private String take(String word) {
        return switch (kind) {
            case STORE -> "prize = " + word + "\n" + word + " = null\n";
            case CAS -> "prize = " + word + "\ntook = cas " + word + " prize null\n";
            case SWAP, COPY -> "prize = swap " + word + " null\n";
        };
    }

    private String put(String word) {
        return switch (kind) {
            case STORE, COPY -> word + " = prize\n";
            case CAS -> "put = cas " + word + " null prize\n";
            case SWAP -> "prize = swap " + word + " prize\n";
        };
    }

    private static String withLoads(String statements) {
        return (statements.contains("holder.") ? "holder = root\n" : "")
                + (statements.contains("source.") ? "source = side\n" : "")
                + statements;
    }

    private String place() {
        return layout == Layout.GLOBAL ? "root" : rival == Rival.NOBODY ? "born.0" : "holder.0";
    }

    /** A young object waits in a global, so that no old one is remembered before the move. */
    private String origin() {
        return isAged() ? "young" : "source.0";
    }

    private String spare() {
        return isAged() ? "younger" : "source.1";
    }

    private boolean isAged() {
        return layout == Layout.OLDER_THAN_THE_PRIZE;
    }
}
