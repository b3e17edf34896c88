package io.tricolour.explorer.internal.story;

import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.search.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Follows the late stores of a replay, and says of each stale load and slipped store what would have forbidden it. */
final class Reorderings {
    private final Map<List<String>, Story.Reordering> found = new LinkedHashMap<>();
    private final Map<Integer, Story.Stale> staleInStep = new HashMap<>();
    // From the late store on.
    private final List<Event> events = new ArrayList<>();
    private int undrawnStep;

    /** The passage under way will be this step of the story. {@code stale} words a value of the event's word. */
    void note(Event event, int step, LongFunction<Story.Stale> stale) {
        Move.Type action = event.move().action();
        if (action == Move.Type.LATE) {
            events.clear();
            undrawnStep = step;
        }
        if (action == Move.Type.LATE || (!events.isEmpty() && (event.access() != null || action == Move.Type.FENCE))) {
            events.add(event);
        }
        if (action.isReordered()) {
            Story.Stale old = stale.apply(access(event).before());
            for (; undrawnStep <= step; undrawnStep++) {
                staleInStep.put(undrawnStep, old);
            }
            String remedy = remedy();
            if (remedy != null) {
                explain(events.get(0), event, old, remedy);
            }
        }
    }

    /** One for each pair of Java lines. */
    List<Story.Reordering> all() {
        return List.copyOf(found.values());
    }

    /** The old value that some thread is yet to meet, or meets, in this step. */
    Story.@Nullable Stale staleIn(int step) {
        return staleInStep.get(step);
    }

    private void explain(Event late, Event overtaking, Story.Stale old, String remedy) {
        String effect = overtaking.move().action() == Move.Type.STALE
                ? " read the old value, " + old.value() + "."
                : " slipped under it, and was overwritten.";
        String text = "The " + access(late).method() + " of " + old.word() + " by " + thread(late) + " at "
                + access(late).source() + " was late: the " + access(overtaking).method() + " by " + thread(overtaking)
                + " at " + access(overtaking).source() + effect;
        List<String> lines = List.of(access(late).source(), access(overtaking).source());
        found.put(lines, new Story.Reordering(lines.get(0), lines.get(1), text, "To forbid that, " + remedy + "."));
    }

    /**
     * The last event is out of order only if news of the late store has reached its thread, along a chain of conflicting
     * accesses. This orders the chain that takes the fewest changes. Null if there is none: the event could as well have
     * come first.
     */
    private @Nullable String remedy() {
        int writer = events.get(0).move().actor();
        int last = events.size() - 1;
        int reader = events.get(last).move().actor();
        // For each event, and each actor so far, the writer's latest event that it comes after.
        int[] after = new int[events.size()];
        Map<Integer, Integer> heard = new HashMap<>();
        List<String> best = List.of();
        for (int i = 1; i < last; i++) {
            int actor = events.get(i).move().actor();
            int news = -1;
            for (int j = 0; j < i && actor != writer; j++) {
                if (events.get(j).move().actor() != actor && conflict(events.get(j), events.get(i))) {
                    news = Math.max(news, after[j]);
                }
            }
            after[i] = actor == writer ? i : heard.merge(actor, news, Math::max);
            List<String> changes = actor == reader && news >= 0 ? changes(news, i) : List.of();
            if (!changes.isEmpty() && (best.isEmpty() || changes.size() <= best.size())) {
                best = changes;
            }
        }
        return best.isEmpty() ? null : String.join(", and ", best);
    }

    /** What orders the late store before the writer's event {@code sent}, and {@code received} before the last. */
    private List<String> changes(int sent, int received) {
        List<String> changes = new ArrayList<>();
        Access late = access(events.get(0));
        Access sender = access(events.get(sent));
        if (!hasLandedBy(sent)) {
            changes.add(sender.mode().isLoad() ? fenceBetween(late, sender) : "use storeRelease at " + sender.source());
        }
        Access receiver = access(events.get(received));
        Access last = access(events.get(events.size() - 1));
        if (!isOrderedAfter(received, last)) {
            changes.add(
                    receiver.mode().isLoad()
                            ? "use loadAcquire at " + receiver.source()
                            : last.mode().isLoad()
                                    ? fenceBetween(receiver, last)
                                    : "use storeRelease at " + last.source());
        }
        return changes;
    }

    private boolean hasLandedBy(int sent) {
        Event late = events.get(0);
        return sent == 0
                || mode(late) == AccessMode.UPDATE
                || ownEvents(1, sent, late).stream().anyMatch(later -> LateStore.lands(mode(late), later));
    }

    private boolean isOrderedAfter(int received, Access last) {
        List<AccessMode> between = ownEvents(received, events.size() - 2, events.get(received));
        return between.stream().anyMatch(AccessMode::acquires)
                || last.mode().releases()
                || (last.mode() == AccessMode.VOLATILE_LOAD && between.contains(AccessMode.VOLATILE_STORE));
    }

    private List<AccessMode> ownEvents(int first, int last, Event ofActor) {
        return events.subList(first, last + 1).stream()
                .filter(event -> event.move().actor() == ofActor.move().actor()
                        && !event.move().action().isReordered())
                .map(Reorderings::mode)
                .toList();
    }

    private static String fenceBetween(Access store, Access load) {
        List<String> changes = new ArrayList<>();
        if (store.mode() != AccessMode.VOLATILE_STORE) {
            changes.add("storeVolatile at " + store.source());
        }
        if (load.mode() != AccessMode.VOLATILE_LOAD) {
            changes.add("loadVolatile at " + load.source());
        }
        return "use " + String.join(" and ", changes) + " (or a fence between the store and the load)";
    }

    private static boolean conflict(Event first, Event second) {
        Access a = first.access();
        Access b = second.access();
        return a != null
                && b != null
                && a.address() == b.address()
                && !second.move().action().isReordered()
                && (a.before() != a.after() || b.before() != b.after());
    }

    static AccessMode mode(Event event) {
        return event.access() == null ? AccessMode.FENCE : event.access().mode();
    }

    private static Access access(Event event) {
        return Objects.requireNonNull(event.access());
    }

    private static String thread(Event event) {
        return Objects.requireNonNull(event.activity()).thread();
    }
}
