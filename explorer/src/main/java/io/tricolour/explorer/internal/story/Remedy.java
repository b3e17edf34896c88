package io.tricolour.explorer.internal.story;

import static io.tricolour.explorer.internal.story.Reorderings.access;
import static io.tricolour.explorer.internal.story.Reorderings.mode;

import io.tricolour.explorer.internal.memory.Access;
import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.LateStore;
import io.tricolour.explorer.internal.search.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the orderings that would forbid the last of these events to overtake the first, which is a late store. */
final class Remedy {
    private final List<Event> events;
    private final int last;

    Remedy(List<Event> events) {
        this.events = events;
        this.last = events.size() - 1;
    }

    /**
     * The last event is out of order only if news of the late store has reached its thread, along a chain of conflicting
     * accesses. Null if there is none: the event could as well have come first.
     */
    @Nullable
    String find() {
        // For each event, and each actor so far, the writer's latest event that it comes after.
        int[] after = new int[events.size()];
        Map<Integer, Integer> heard = new HashMap<>();
        List<String> fences = List.of();
        for (int i = 1; i < last; i++) {
            int news = -1;
            for (int j = 0; j < i && actor(i) != actor(0); j++) {
                news = conflict(j, i) ? Math.max(news, after[j]) : news;
            }
            after[i] = actor(i) == actor(0) ? i : heard.merge(actor(i), news, Math::max);
            List<String> changes = actor(i) == actor(last) && news >= 0 ? fences(news, i) : List.of();
            if (!changes.isEmpty() && (fences.isEmpty() || changes.size() <= fences.size())) {
                fences = changes;
            }
        }
        if (fences.isEmpty()) {
            return null;
        }
        List<Integer> weak = missingReleaseAndAcquire();
        return weak.isEmpty()
                ? String.join(", and ", fences)
                : weak.stream().map(this::strengthening).collect(Collectors.joining(", and "));
    }

    /** The latest plain access that would carry the news if it were ordered, or else a store and a load that would. */
    private List<Integer> missingReleaseAndAcquire() {
        List<Integer> plain = IntStream.iterate(last - 1, i -> i > 0, i -> i - 1)
                .filter(i -> stronger(mode(events.get(i))) != mode(events.get(i)))
                .boxed()
                .toList();
        for (int one : plain) {
            if (!mayOvertake(replay(last - 1, List.of(one)))) {
                return List.of(one);
            }
        }
        for (int load : plain) {
            for (int store : plain) {
                if (store < load && conflict(store, load) && !mayOvertake(replay(last - 1, List.of(store, load)))) {
                    return List.of(store, load);
                }
            }
        }
        return List.of();
    }

    private String strengthening(int index) {
        Access plain = access(events.get(index));
        return (plain.mode().isLoad() ? "use loadAcquire at " : "use storeRelease at ") + plain.source();
    }

    /** What orders the late store before the writer's event {@code sent}, and {@code received} before the last. */
    private List<String> fences(int sent, int received) {
        List<String> changes = new ArrayList<>();
        if (!replay(sent, List.of()).isFixed()) {
            changes.add(fenceBetween(0, sent));
        }
        List<AccessMode> since = IntStream.range(received, last)
                .filter(i -> actor(i) == actor(last) && !isReordered(i))
                .mapToObj(i -> mode(events.get(i)))
                .toList();
        if (!since.contains(AccessMode.FENCE)
                && !(mode(events.get(last)).isVolatile() && since.stream().anyMatch(AccessMode::orders))) {
            changes.add(fenceBetween(received, last));
        }
        return changes;
    }

    private String fenceBetween(int first, int second) {
        String weak = IntStream.of(first, second)
                .distinct()
                .mapToObj(i -> access(events.get(i)))
                .filter(access -> !access.mode().isVolatile())
                .map(access -> (access.mode().isLoad() ? "loadVolatile at " : "storeVolatile at ") + access.source())
                .collect(Collectors.joining(" and "));
        return weak.isEmpty()
                ? "use a fence after " + access(events.get(first)).source()
                : "use " + weak + " (or a fence between the " + kind(first) + " and the " + kind(second) + ")";
    }

    private String kind(int index) {
        return mode(events.get(index)).isLoad() ? "load" : "store";
    }

    /** The late store after the events up to this one, had some of them been stronger. */
    private LateStore replay(int upTo, List<Integer> strengthened) {
        LateStore late = new LateStore();
        late.begin(actor(0), mode(events.get(0)), word(0), 0);
        for (int i = 1; i <= upTo; i++) {
            AccessMode mode = mode(events.get(i));
            if (!isReordered(i)) {
                late.note(actor(i), strengthened.contains(i) ? stronger(mode) : mode, word(i));
            }
        }
        return late;
    }

    private boolean mayOvertake(LateStore late) {
        return late.mayOvertake(actor(last), mode(events.get(last)), word(last));
    }

    private static AccessMode stronger(AccessMode mode) {
        return switch (mode) {
            case PLAIN_LOAD -> AccessMode.ACQUIRE_LOAD;
            case PLAIN_STORE -> AccessMode.RELEASE_STORE;
            default -> mode;
        };
    }

    private boolean conflict(int first, int second) {
        Access a = events.get(first).access();
        Access b = events.get(second).access();
        return a != null
                && b != null
                && actor(first) != actor(second)
                && a.address() == b.address()
                && !isReordered(second)
                && (a.before() != a.after() || b.before() != b.after());
    }

    private int actor(int index) {
        return events.get(index).move().actor();
    }

    private int word(int index) {
        return events.get(index).move().operand();
    }

    private boolean isReordered(int index) {
        return events.get(index).move().action().isReordered();
    }
}
