package io.tricolour.stress.internal.lincheck;

import java.util.HashMap;
import java.util.Map;

/** What {@link HeapApi} means: one thread at a time, and no collector. Items are their ids. */
public final class SequentialHeap implements HeapApi {
    private final int[] places = new int[PLACES];
    private final int[] inHand = new int[LinearizabilityCheck.MOST_THREADS];
    private final int[] before = new int[LinearizabilityCheck.MOST_THREADS];
    private final Map<Integer, Integer> values = new HashMap<>();

    @Override
    public void open(int steps) {
        for (int place = 0; place < PLACES; place++) {
            places[place] = place + 1;
        }
    }

    @Override
    public void create(int thread, int id) {
        take(thread, id);
    }

    @Override
    public long load(int thread, int place) {
        return take(thread, places[place]);
    }

    @Override
    public void store(int thread, int place) {
        places[place] = inHand[thread];
    }

    @Override
    public boolean compareAndSet(int thread, int place) {
        boolean found = places[place] == before[thread];
        if (found) {
            store(thread, place);
        }
        return found;
    }

    @Override
    public long swap(int thread, int place) {
        int old = places[place];
        store(thread, place);
        return take(thread, old);
    }

    @Override
    public long readValue(int thread) {
        return values.getOrDefault(inHand[thread], 0);
    }

    @Override
    public void writeValue(int thread, int value) {
        if (inHand[thread] != 0) {
            values.put(inHand[thread], value);
        }
    }

    @Override
    public void parkAndUnpark(int thread) {}

    @Override
    public void detach(int thread) {
        inHand[thread] = 0;
        before[thread] = 0;
    }

    @Override
    public void collect(int steps) {}

    @Override
    public void settle() {}

    private int take(int thread, int item) {
        before[thread] = inHand[thread];
        inHand[thread] = item;
        return item;
    }
}
