package io.tricolour.explorer.internal.story;

import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.AccessMode;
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
            String remedy = new Remedy(events).find();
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

    static AccessMode mode(Event event) {
        return event.access() == null ? AccessMode.FENCE : event.access().mode();
    }

    static Access access(Event event) {
        return Objects.requireNonNull(event.access());
    }

    private static String thread(Event event) {
        return Objects.requireNonNull(event.activity()).thread();
    }
}
