package io.tricolour.explorer.internal.story;

import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.search.Event;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Reorders a schedule so that a step is interrupted only where that matters. Moves trade places only if they commute,
 * so every read gets the same value and the schedule ends in the same state.
 */
public final class Untangler {
    // The work is quadratic, and nobody reads a longer story.
    private static final int MOST_MOVES = 10_000;

    private final List<Event> events;
    private final BitSet[] predecessors;
    private final BitSet placed = new BitSet();
    // The events at which a store becomes late, is fixed or is overtaken.
    private final BitSet turningPoints = new BitSet();

    private Untangler(List<Event> events) {
        this.events = events;
        this.predecessors = new BitSet[events.size()];
        findTurningPoints();
        for (int later = 0; later < events.size(); later++) {
            predecessors[later] = new BitSet();
            for (int earlier = 0; earlier < later; earlier++) {
                // The last move brings the failure about, and stays last.
                predecessors[later].set(
                        earlier,
                        later == events.size() - 1
                                || conflict(events.get(earlier), events.get(later))
                                || (turningPoints.get(earlier) && isOrdering(later))
                                || (turningPoints.get(later) && isOrdering(earlier)));
            }
        }
    }

    /** The moves of these events, which are those of one replay. */
    public static List<Move> untangle(List<Event> events) {
        List<Event> needed = withoutIdleLateness(events);
        return needed.size() > MOST_MOVES ? needed.stream().map(Event::move).toList() : new Untangler(needed).order();
    }

    /** A late store that nothing overtakes might as well be on time. */
    private static List<Event> withoutIdleLateness(List<Event> events) {
        List<Event> needed = new ArrayList<>(events);
        boolean overtaken = false;
        for (int i = events.size() - 1; i >= 0; i--) {
            Event event = events.get(i);
            Move move = event.move();
            if (move.action() == Move.Type.LATE && !overtaken) {
                Move onTime = new Move(move.actor(), Move.Type.WRITE, move.operand());
                needed.set(i, new Event(onTime, event.activity(), event.access(), event.endsStep()));
            }
            overtaken = move.action().isReordered() || (overtaken && move.action() != Move.Type.LATE);
        }
        return needed;
    }

    private void findTurningPoints() {
        LateStore late = new LateStore();
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            Move move = event.move();
            if (move.action() == Move.Type.LATE) {
                late.begin(move.actor(), Reorderings.mode(event), move.operand(), 0);
                turningPoints.set(i);
            } else if (move.action().isReordered()) {
                turningPoints.set(i);
            } else if (event.access() != null || move.action() == Move.Type.FENCE) {
                turningPoints.set(i, late.isFixedBy(move.actor(), Reorderings.mode(event), move.operand()));
                late.note(move.actor(), Reorderings.mode(event), move.operand());
            }
        }
    }

    /** Whether it matters on which side of a turning point this event is. */
    private boolean isOrdering(int index) {
        Event event = events.get(index);
        AccessMode mode = Reorderings.mode(event);
        return turningPoints.get(index)
                || (event.move().action() != Move.Type.BEGIN && mode.orders())
                || turningPoints.stream()
                        .anyMatch(point -> event.access() != null
                                && events.get(point).move().operand()
                                        == event.move().operand());
    }

    private List<Move> order() {
        List<Move> moves = new ArrayList<>();
        int actor = -1;
        while (moves.size() < events.size()) {
            List<Integer> passage = nextPassage(actor);
            for (int index : passage) {
                placed.set(index);
                moves.add(events.get(index).move());
            }
            actor = events.get(passage.get(0)).move().actor();
        }
        return moves;
    }

    /** A whole step of the same actor, or else of any; failing that, as much as can be had of the earliest. */
    private List<Integer> nextPassage(int lastActor) {
        List<Integer> candidates = events.stream()
                .map(event -> event.move().actor())
                .distinct()
                .map(actor -> nextOf(actor, 0))
                .filter(index -> index < events.size())
                .sorted()
                .toList();
        List<List<Integer>> whole =
                candidates.stream().map(this::passageFrom).filter(this::isWhole).toList();
        return whole.stream()
                .filter(passage -> events.get(passage.get(0)).move().actor() == lastActor)
                .findFirst()
                .orElseGet(() -> whole.isEmpty() ? passageFrom(candidates.get(0)) : whole.get(0));
    }

    private List<Integer> passageFrom(int first) {
        List<Integer> passage = new ArrayList<>();
        BitSet done = (BitSet) placed.clone();
        int actor = events.get(first).move().actor();
        for (int index = first; index < events.size() && !isWhole(passage); index = nextOf(actor, index + 1)) {
            BitSet missing = (BitSet) predecessors[index].clone();
            missing.andNot(done);
            if (!missing.isEmpty()) {
                break;
            }
            done.set(index);
            passage.add(index);
        }
        return passage;
    }

    private boolean isWhole(List<Integer> passage) {
        if (passage.isEmpty()) {
            return false;
        }
        int last = passage.get(passage.size() - 1);
        Event event = events.get(last);
        return event.endsStep() || nextOf(event.move().actor(), last + 1) == events.size();
    }

    private int nextOf(int actor, int from) {
        int index = placed.nextClearBit(from);
        while (index < events.size() && events.get(index).move().actor() != actor) {
            index = placed.nextClearBit(index + 1);
        }
        return Math.min(index, events.size());
    }

    private static boolean conflict(Event first, Event second) {
        if (first.move().actor() == second.move().actor() || first.activity() == null || second.activity() == null) {
            return true;
        }
        Access a = first.access();
        Access b = second.access();
        return a != null && b != null && a.address() == b.address() && (mayWrite(first) || mayWrite(second));
    }

    private static boolean mayWrite(Event event) {
        return event.move().action() != Move.Type.READ;
    }
}
