package io.tricolour.explorer.internal.story;

import io.tricolour.core.spi.Colour;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a step does, in order. Neighbours with one verb share it: "shades a and b, frees c". */
final class Clauses {
    static final String ASKS = "asks";

    private static final int LONGEST_LIST = 24;
    private static final String LEAVES = "leaves";
    private static final String TURNS = "turns";
    private static final Map<String, String> ENDINGS = Map.of(LEAVES, " in from-space", TURNS, " grey again");

    private record Clause(String verb, List<String> objects, String ending) {
        boolean takes(String itsVerb, String object, String itsEnding) {
            return verb.equals(itsVerb) && ending.equals(itsEnding) && object.isEmpty() == objects.contains("");
        }

        @Override
        public String toString() {
            int last = objects.size() - 1;
            String others = last == 0 ? "" : listed(objects.subList(0, last)) + " and ";
            return (verb + " " + others + objects.get(last) + ending).strip();
        }
    }

    private final List<Clause> clauses = new ArrayList<>();

    /** With commas, and without the middle of a list that nobody would read. */
    static String listed(List<String> items) {
        return items.size() <= LONGEST_LIST
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, LONGEST_LIST / 2)) + ", " + (items.size() - LONGEST_LIST / 2 - 1)
                        + " more, " + items.get(items.size() - 1);
    }

    void add(String verb, String object) {
        add(verb, object, ENDINGS.getOrDefault(verb, ""));
    }

    /** A collector's own words, of which the first is the verb. */
    void addAsWritten(String event) {
        String[] verbAndRest = event.strip().split(" ", 2);
        add(verbAndRest[0], verbAndRest.length == 1 ? "" : verbAndRest[1], "");
    }

    private void add(String verb, String object, String ending) {
        if (clauses.isEmpty() || !clauses.get(clauses.size() - 1).takes(verb, object, ending)) {
            clauses.add(new Clause(verb, new ArrayList<>(), ending));
        }
        List<String> objects = clauses.get(clauses.size() - 1).objects();
        if (!objects.contains(object)) {
            objects.add(object);
        }
    }

    /** Adds what the collector did between two pictures. A phase that a request has just named is not named again. */
    void addChanges(Graph before, Graph after, String request, String kind) {
        if (!before.phase().equals(after.phase())) {
            boolean named = after.phase().equals(request);
            if (after.isIdle()) {
                add("ends", "the cycle");
            } else if (before.isIdle()) {
                String cycle = kind.isEmpty() ? "a cycle" : "a " + kind + " cycle";
                add("begins", named ? cycle : cycle + " in phase " + after.phase());
            } else if (!named) {
                add("enters phase", after.phase());
            }
        }
        for (Graph.Vertex was : before.objects()) {
            Graph.Vertex now = after.node(was.id()).orElse(null);
            if (was.wasFreed()) {
                continue;
            }
            if (now != null && now.cleared() && was.weak() && !was.cleared()) {
                add("clears", was.name());
            }
            if (now == null || now.wasFreed()) {
                add("frees", was.name());
            } else if (now.fromSpace() && !was.fromSpace()) {
                add(LEAVES, was.name());
            } else if (!now.colour().equals(was.colour()) && now.forwardedTo() == null) {
                add(was.is(Colour.BLACK) && now.is(Colour.GREY) ? TURNS : verbFor(now.colour()), was.name());
            }
        }
    }

    /** Takes the next step's clauses in, if they only carry on with the one thing that these do. Each request stands alone. */
    boolean absorb(Clauses next) {
        boolean carriesOn = clauses.size() == 1
                && !clauses.get(0).verb().equals(ASKS)
                && next.clauses.size() <= 1
                && next.clauses.stream()
                        .allMatch(clause -> clause.verb().equals(clauses.get(0).verb()));
        if (carriesOn) {
            next.clauses.forEach(
                    clause -> clause.objects().forEach(object -> add(clause.verb(), object, clause.ending())));
        }
        return carriesOn;
    }

    boolean isEmpty() {
        return clauses.isEmpty();
    }

    @Override
    public String toString() {
        return clauses.stream().map(Clause::toString).collect(Collectors.joining(", "));
    }

    private static String verbFor(String colour) {
        return switch (colour) {
            case "white" -> "whitens";
            case "grey" -> "shades";
            default -> "blackens";
        };
    }
}
