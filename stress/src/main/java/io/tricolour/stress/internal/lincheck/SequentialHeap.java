package io.tricolour.stress.internal.lincheck;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What {@link ApiHarness}'s methods mean: one thread at a time, and no collector. Items are their ids. */
public final class SequentialHeap {
    private final int[] places = new int[ApiCall.PLACES];
    private final int[] inHand = new int[LinearizabilityCheck.MOST_THREADS];
    private final int[] before = new int[LinearizabilityCheck.MOST_THREADS];
    private final Map<Integer, Integer> values = new HashMap<>();

    public void open(int steps) {
        Arrays.setAll(places, place -> place + 1);
    }

    public long call(int thread, ApiCall call, int argument) {
        switch (call) {
            case CREATE -> take(thread, argument);
            case LOAD -> take(thread, places[argument]);
            case STORE -> places[argument] = inHand[thread];
            case SWAP -> {
                take(thread, places[argument]);
                places[argument] = before[thread];
            }
            case COMPARE_AND_SET -> {
                boolean found = places[argument] == before[thread];
                places[argument] = found ? inHand[thread] : places[argument];
                return found ? 1 : 0;
            }
            case READ_VALUE -> {
                return inHand[thread] == 0 ? 0 : values.getOrDefault(inHand[thread], 0);
            }
            case WRITE_VALUE -> values.put(inHand[thread], argument);
            case DETACH -> {
                inHand[thread] = 0;
                before[thread] = 0;
            }
            case CREATE_BOX, PARK_AND_UNPARK -> {}
        }
        return call == ApiCall.LOAD || call == ApiCall.SWAP ? inHand[thread] : 0;
    }

    public void collect(int steps) {}

    public void settle() {}

    private void take(int thread, int item) {
        before[thread] = inHand[thread];
        inHand[thread] = item;
    }
}
