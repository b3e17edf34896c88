package io.tricolour.stress.internal.conformance;

import static io.tricolour.stress.internal.conformance.Conformance.require;
import static io.tricolour.stress.internal.conformance.Conformance.requireEqual;

import io.tricolour.core.Mutator;
import io.tricolour.workloads.internal.trace.ModelObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks a heap beside its model. Each object gets a slot of its own, so sharing and cycles are compared as well. */
final class GraphComparison {
    private final Mutator mutator;
    private final int firstFreeSlot;
    private final List<ModelObject> found = new ArrayList<>();
    private final Map<ModelObject, Integer> slotOf = new HashMap<>();

    private GraphComparison(Mutator mutator, int firstFreeSlot) {
        this.mutator = mutator;
        this.firstFreeSlot = firstFreeSlot;
    }

    /** Needs a slot for each reachable object and one more, after the model's own, and leaves those null. */
    static void requireSame(Mutator mutator, @Nullable ModelObject[] slots, @Nullable ModelObject[] globals) {
        GraphComparison walk = new GraphComparison(mutator, slots.length);
        for (int slot = 0; slot < slots.length; slot++) {
            mutator.move(walk.nextSlot(), slot);
            walk.match(slots[slot]);
        }
        for (int global = 0; global < globals.length; global++) {
            mutator.loadGlobal(walk.nextSlot(), global);
            walk.match(globals[global]);
        }
        for (int i = 0; i < walk.found.size(); i++) {
            walk.compareContents(slots.length + i, walk.found.get(i));
        }
        for (int slot = slots.length; slot <= walk.nextSlot(); slot++) {
            mutator.move(slot, Mutator.NULL);
        }
    }

    private void compareContents(int slot, ModelObject model) {
        requireEqual("an object's number of fields", model.fields.length, mutator.fields(slot));
        requireEqual("an object's number of data words", model.data.length, mutator.dataWords(slot));
        for (int word = 0; word < model.data.length; word++) {
            requireEqual("a data word", model.data[word], mutator.readData(slot, word));
        }
        for (int field = 0; field < model.fields.length; field++) {
            mutator.load(nextSlot(), slot, field);
            match(model.fields[field]);
        }
    }

    /** Compares the reference that was just put in the next slot, and keeps it there if it is to a new object. */
    private void match(@Nullable ModelObject model) {
        int slot = nextSlot();
        require(mutator.isNull(slot) == (model == null), "a reference is null in only one of the heap and the model");
        if (model != null) {
            Integer known = slotOf.putIfAbsent(model, slot);
            if (known == null) {
                found.add(model);
            } else {
                require(mutator.same(slot, known), "two references to one object lead to two objects");
            }
        }
    }

    private int nextSlot() {
        return firstFreeSlot + found.size();
    }
}
