package io.tricolour.workloads.internal.builtin;

import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.stress.workload.Workload;
import io.tricolour.stress.workload.WorkloadThread;
import java.util.function.LongSupplier;

/** A workload that is known to use the API rightly, so that whatever goes wrong in its heap is the collector's fault. */
public interface SelfChecking extends Workload {
    /** Does one thread's share, and returns its checksum. */
    long runChecked(WorkloadThread thread);

    @Override
    default long run(WorkloadThread thread) {
        return checked(() -> runChecked(thread));
    }

    /** Runs a use of the heap, in which a misshapen object is a violation. */
    static long checked(LongSupplier use) {
        try {
            return use.getAsLong();
        } catch (NullPointerException | IndexOutOfBoundsException misshapen) {
            ViolationException violation = wrong("an object is not as the workload left it: " + misshapen.getMessage());
            violation.initCause(misshapen);
            throw violation;
        }
    }

    /** Returns what was found, if it is what was expected. */
    static long expect(String what, long expected, long found) {
        if (found != expected) {
            throw wrong(what + " reads back as " + found + ", not " + expected);
        }
        return found;
    }

    /** Adds a value to a checksum. The order matters. */
    static long fold(long checksum, long value) {
        return Long.rotateLeft((checksum ^ value) * 0x9E37_79B9_7F4A_7C15L, 29) + 1;
    }

    /** Scrambles a number; no two give the same result. */
    static long scramble(long value) {
        long mixed = (value + 1) * 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8_FEB8_6659_FD93L;
        return mixed ^ mixed >>> 32;
    }

    static ViolationException wrong(String message) {
        return new ViolationException(Invariant.FORBIDDEN_OUTCOME, message);
    }
}
