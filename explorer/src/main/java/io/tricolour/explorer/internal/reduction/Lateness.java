package io.tricolour.explorer.internal.reduction;

import io.tricolour.explorer.internal.memory.AccessMode;
import io.tricolour.explorer.internal.memory.LateStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The late store of a stored state. An actor is <em>informed</em> once it may have raced with something that came after
 * that store. Until then all that it does could as well have come before the store, so it need not overtake it.
 */
public final class Lateness {
    /** The number that stands for no late store. */
    public static final int NONE = 0;

    final int id;
    final LateStore store = new LateStore();
    final long informed;
    private final @Nullable Lateness[] seenBy;

    private Lateness(int id, LateStore late, long informed, int actors) {
        this.id = id;
        this.informed = informed;
        this.seenBy = new Lateness[actors];
        store.copyOf(late);
    }

    /** Whether it makes any difference to this actor's steps, or they to it. */
    public boolean concerns(int actor) {
        return store.exists() && (!store.isSeenBy(actor) || !store.hasLanded());
    }

    /** Whether nothing has come of it yet. Whatever the others do meanwhile could as well have come before it. */
    boolean isFresh() {
        return store.exists() && !store.hasLanded() && informed == 0;
    }

    /** Numbers them, leaving out what no longer matters. */
    static final class Table {
        private record Key(
                int address, long old, int writer, AccessMode mode, long seen, long ordered, long informed) {}

        private final int actors;
        private final List<Lateness> byId = new ArrayList<>();
        private final Map<Key, Lateness> byKey = new HashMap<>();

        Table(int actors) {
            this.actors = actors;
            byId.add(new Lateness(NONE, new LateStore(), 0, actors));
        }

        Lateness get(int id) {
            return byId.get(id);
        }

        Lateness of(LateStore late, long informed) {
            if (!late.exists()) {
                return get(NONE);
            }
            long seen = 0;
            long ordered = 0;
            for (int actor = 0; actor < actors; actor++) {
                seen |= late.isSeenBy(actor) ? 1L << actor : 0;
                ordered |= late.isOrderedFor(actor) ? 1L << actor : 0;
            }
            long unseen = ~seen & ((1L << actors) - 1);
            boolean modeMatters =
                    late.mode() == AccessMode.UPDATE || (late.mode() == AccessMode.VOLATILE_STORE && !late.hasLanded());
            Key key = new Key(
                    late.address(),
                    late.old(),
                    late.hasLanded() ? -1 : late.writer(),
                    modeMatters ? late.mode() : AccessMode.PLAIN_STORE,
                    seen,
                    ordered & unseen,
                    informed & unseen);
            return byKey.computeIfAbsent(key, added -> {
                byId.add(new Lateness(byId.size(), late, key.informed, actors));
                return get(byId.size() - 1);
            });
        }

        /** The same store, which has landed, once one more actor has seen it. */
        Lateness seenBy(Lateness before, int actor) {
            Lateness after = before.seenBy[actor];
            if (after == null) {
                LateStore late = new LateStore();
                late.copyOf(before.store);
                late.note(actor, AccessMode.FENCE, 0);
                after = of(late, before.informed);
                before.seenBy[actor] = after;
            }
            return after;
        }
    }
}
