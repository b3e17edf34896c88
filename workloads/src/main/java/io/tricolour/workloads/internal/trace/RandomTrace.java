package io.tricolour.workloads.internal.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Writes a seeded random GarCoSim trace, and works out on a plain Java graph what is live at its end. */
public final class RandomTrace {
    private static final int THREADS = 4;
    private static final int ROOTS = THREADS * 16;
    private static final int STATIC_FIELDS = 64;
    private static final int MOST_FIELDS = 4;
    private static final int MOST_DATA_WORDS = 40;
    private static final int MOST_LIVE = 500;
    private static final int OBJECTS_BETWEEN_PRUNINGS = 100;

    private static final class ModelObject {
        final @Nullable ModelObject[] fields;
        // Not always whole words.
        final long bytes;

        ModelObject(int fields, int dataWords) {
            this.fields = new ModelObject[fields];
            this.bytes = (1L + fields + dataWords) * Long.BYTES + dataWords % 3;
        }
    }

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder();
    private final Map<ModelObject, Integer> ids = new HashMap<>();
    // The threads' roots, then the static fields.
    private final @Nullable ModelObject[] roots = new ModelObject[ROOTS + STATIC_FIELDS];
    private int allocated;

    public RandomTrace(long seed, int objects) {
        random = new SplittableRandom(seed);
        while (allocated < objects) {
            allocate();
            mutate(random.nextInt(ROOTS), roots[random.nextInt(roots.length)]);
            if (allocated % OBJECTS_BETWEEN_PRUNINGS == 0) {
                prune();
            }
        }
    }

    public String text() {
        return text.toString();
    }

    public long liveObjects() {
        return live().size();
    }

    public long liveBytes() {
        return live().stream().mapToLong(object -> object.bytes).sum();
    }

    private void allocate() {
        ModelObject object = new ModelObject(random.nextInt(MOST_FIELDS + 1), random.nextInt(MOST_DATA_WORDS + 1));
        ids.put(object, ++allocated);
        int root = random.nextInt(ROOTS);
        line("a T" + root % THREADS + " O" + allocated + " S" + object.bytes + " N" + object.fields.length);
        // Before it is a root, as a constructor would.
        link(object, roots[random.nextInt(roots.length)]);
        setRoot(root, object);
    }

    private void mutate(int root, @Nullable ModelObject other) {
        ModelObject object = roots[root];
        if (object == null) {
            return;
        }
        switch (random.nextInt(6)) {
            case 0 -> line("r T0 O" + id(object) + " F16 S8 V0");
            case 1 -> line("s T0 P" + id(object) + " F16 S8 V0");
            case 2 -> setRoot(ROOTS + random.nextInt(STATIC_FIELDS), object);
            case 3 -> setRoot(random.nextInt(ROOTS), object.fields.length == 0 ? other : object.fields[0]);
            default -> link(object, other);
        }
    }

    private void link(ModelObject holder, @Nullable ModelObject target) {
        if (holder.fields.length > 0) {
            int field = random.nextInt(holder.fields.length);
            holder.fields[field] = target;
            line("w T0 P" + id(holder) + " #" + field + " O" + id(target));
        }
    }

    private void setRoot(int root, @Nullable ModelObject object) {
        if (root >= ROOTS) {
            line("c T0 C" + root / 8 + " F" + root % 8 * Long.BYTES + " O" + id(object));
        } else {
            if (object != null) {
                line("+ T" + root % THREADS + " O" + id(object));
            }
            if (roots[root] != null) {
                line("- T" + root % THREADS + " O" + id(roots[root]));
            }
        }
        roots[root] = object;
    }

    private void prune() {
        List<ModelObject> live = live();
        // The order is breadth-first, so this cuts off much of what is far from the roots.
        for (ModelObject far : live.subList(Math.min(MOST_LIVE / 2, live.size()), Math.min(MOST_LIVE, live.size()))) {
            for (int field = 0; live.size() > MOST_LIVE && field < far.fields.length; field++) {
                if (far.fields[field] != null) {
                    far.fields[field] = null;
                    line("w T0 P" + id(far) + " #" + field + " O0");
                }
            }
        }
        Map<ModelObject, Integer> kept = new HashMap<>();
        live.forEach(object -> kept.put(object, id(object)));
        ids.clear();
        ids.putAll(kept);
    }

    /** In breadth-first order. */
    private List<ModelObject> live() {
        List<ModelObject> reached = new ArrayList<>();
        Set<ModelObject> seen = new HashSet<>();
        for (int next = -1; next < reached.size(); next++) {
            for (ModelObject target : next < 0 ? roots : reached.get(next).fields) {
                if (target != null && seen.add(target)) {
                    reached.add(target);
                }
            }
        }
        return reached;
    }

    private int id(@Nullable ModelObject object) {
        return ids.getOrDefault(object, 0);
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
