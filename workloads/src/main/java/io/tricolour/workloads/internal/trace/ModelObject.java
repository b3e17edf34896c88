package io.tricolour.workloads.internal.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object of the plain Java graph that a heap is compared with. */
public final class ModelObject {
    public final @Nullable ModelObject[] fields;
    public final long[] data;

    public ModelObject(int fields, int dataWords) {
        this.fields = new ModelObject[fields];
        this.data = new long[dataWords];
    }

    public int words() {
        return 1 + fields.length + data.length;
    }

    /** In breadth-first order. */
    public static List<ModelObject> reachableFrom(Iterable<? extends @Nullable ModelObject> roots) {
        List<ModelObject> reached = new ArrayList<>();
        Set<ModelObject> seen = new HashSet<>();
        for (ModelObject root : roots) {
            if (root != null && seen.add(root)) {
                reached.add(root);
            }
        }
        for (int i = 0; i < reached.size(); i++) {
            for (ModelObject target : reached.get(i).fields) {
                if (target != null && seen.add(target)) {
                    reached.add(target);
                }
            }
        }
        return reached;
    }
}
