package io.tricolour.concurrent.internal.baker;

import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.SavedState;

/**
 * One actor's scanning of grey objects: first its own copies, then what it takes from the {@link GreyWork}. It can
 * stop after any field that cost a copy, so no shape of object makes a slice long. Lock-free; for that actor's thread.
 */
final class Scanner implements Actor {
    private final Memory memory;
    private final BlockTable blocks;
    private final LargeObjects largeObjects;
    private final GreyWork grey;
    private final Evacuator evacuator;
    private final Host host;
    private final int largeSlices;
    private final int sliceFields;

    // The rest of a run that was taken.
    private int taken;

    // Fields that are left over from a step, or are a slice; and their object unless it is large.
    private int holder;
    private int field;
    private int fieldsEnd;

    Scanner(Baker baker, Evacuator evacuator, Host host) {
        this.memory = baker.memory;
        this.blocks = baker.blocks;
        this.largeObjects = baker.largeObjects;
        this.grey = baker.grey;
        this.evacuator = evacuator;
        this.host = host;
        this.largeSlices = baker.counters.largeSlices();
        this.sliceFields = baker.pace.largeSliceFields();
    }

    /** Scans until the step's work reaches {@code budget}, and returns false if it ran out of grey objects first. */
    boolean scan(int budget) {
        do {
            if (!holdsGrey() && !tryTake()) {
                return false;
            }
            if (field != fieldsEnd) {
                resume(budget);
            } else if (evacuator.holdsGrey()) {
                scanObject(evacuator.nextGrey(), budget);
            } else if (taken != 0) {
                scanObject(nextTaken(), budget);
            }
        } while (evacuator.work() < budget);
        return true;
    }

    /** Gives back what is still grey. A small object is scanned again from its start, which is cheap once healed. */
    void handOver() {
        if (holder != 0) {
            grey.addRun(holder, holder);
        } else if (field != fieldsEnd) {
            grey.add(field);
        }
        if (taken != 0) {
            grey.add(taken);
        }
        taken = 0;
        dropFields();
        evacuator.handOver();
    }

    /** Whether there is something to scan without taking more. */
    boolean holdsGrey() {
        return field != fieldsEnd || taken != 0 || evacuator.holdsGrey();
    }

    /** Tries to take an entry of the shared set, and returns false if that was empty. It holds nothing grey yet. */
    boolean tryTake() {
        if (grey.isEmpty()) {
            return false;
        }
        // Even a take that fails can hide an entry from the conductor for a moment.
        evacuator.mustReport();
        evacuator.addWork(1);
        int entry = grey.tryTake();
        if (entry != GreyWork.NONE) {
            if (blocks.useAt(entry) == BlockTable.LARGE) {
                beginSlice(entry);
            } else {
                taken = entry;
            }
        }
        return true;
    }

    private void scanObject(int object, int budget) {
        long header = Header.shape(memory, object);
        int first = Header.field(object, 0);
        int end = first + Header.fields(header);
        int reached = scanFields(first, end, budget);
        if (reached == end) {
            evacuator.addFinished(Header.words(header));
        } else {
            holder = object;
            field = reached;
            fieldsEnd = end;
        }
    }

    private void resume(int budget) {
        int reached = scanFields(field, fieldsEnd, budget);
        if (holder == 0) {
            evacuator.addFinished(reached - field);
        }
        field = reached;
        if (reached == fieldsEnd) {
            dropFields();
        }
    }

    /** Returns the first field that it did not get to. Healed fields never stop it, so a rescan gets further. */
    private int scanFields(int first, int end, int budget) {
        int address = first;
        while (address < end) {
            int object = (int) memory.loadAcquire(address++);
            if (object != 0 && evacuator.heal(address - 1, object) != object && evacuator.work() >= budget) {
                break;
            }
        }
        evacuator.addWork(1 + address - first);
        return address;
    }

    private int nextTaken() {
        int object = taken;
        long header = memory.loadPlain(object);
        if ((header & GreyWork.LAST) == 0) {
            taken += Header.words(header);
        } else {
            // Or the next cycle would copy the flag into the middle of a run.
            memory.storePlain(object, header & ~GreyWork.LAST);
            taken = 0;
        }
        return object;
    }

    /** Whoever begins a slice offers the next at once, so that several actors can share one array. */
    private void beginSlice(int address) {
        int object = largeObjects.objectAt(address);
        int first = Header.field(object, 0);
        int end = first + Header.fields(Header.shape(memory, object));
        int done = (address - first) % sliceFields;
        field = address;
        fieldsEnd = Math.min(end, address - done + sliceFields);
        if (done == 0) {
            host.count(largeSlices, 1);
            if (fieldsEnd < end) {
                grey.add(fieldsEnd);
            }
        }
    }

    private void dropFields() {
        holder = 0;
        field = 0;
        fieldsEnd = 0;
    }

    @Override
    public void keepState(SavedState state) {
        taken = state.keep(taken);
        holder = state.keep(holder);
        field = state.keep(field);
        fieldsEnd = state.keep(fieldsEnd);
    }
}
