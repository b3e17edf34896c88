package io.tricolour.explorer.internal.memory;

import io.tricolour.explorer.internal.memory.Instruction.Opcode;
import java.util.List;

/**
 * Keeps the requests in words behind the machine's, so that they are part of the state and the reduction sees who
 * depends on them: one for each mutator, and then one for the worker. The accesses order nothing under arm, since a
 * {@code Host} promises no fence.
 */
@SuppressWarnings("EnumOrdinal") // A word does not outlive the process.
public record RequestWords(WordMemory memory, int first, int mutators) implements RoomRequests {
    private static final List<Need> NEEDS = List.of(Need.values());
    private static final long IN_CYCLE = 1;
    private static final long AWAKE = 2;

    /** How many words it takes. */
    public static int words(int mutators) {
        return mutators + 1;
    }

    /** What an access to the worker's word means for a story; empty for any other access. */
    public static String tell(Access access) {
        boolean heard = access.before() != access.after() || (access.before() & AWAKE) != 0;
        return switch (access.method()) {
            case "requestCycle" ->
                (access.before() & IN_CYCLE) == 0
                        ? "for a cycle"
                        : "for a cycle in vain, as Host.cycleEnded is yet to be called";
            case "inviteWorker" -> "the worker to join the cycle" + (heard ? "" : " in vain, as none is in progress");
            default -> "";
        };
    }

    @Override
    public void storeNeed(int mutator, Need need) {
        write(Opcode.STORE, "noteNeed", first + mutator, need.ordinal(), 0);
    }

    @Override
    public Need loadNeed(int mutator) {
        return NEEDS.get((int) read("findNeed", first + mutator, -1));
    }

    @Override
    public void signal(Signal signal) {
        int word = first + mutators;
        switch (signal) {
            case REQUEST_CYCLE -> write(Opcode.COMPARE_AND_SET, "requestCycle", word, AWAKE, 0);
            case INVITE_WORKER -> write(Opcode.COMPARE_AND_SET, "inviteWorker", word, IN_CYCLE | AWAKE, IN_CYCLE);
            case CYCLE_STARTED -> write(Opcode.SET_BITS, "cycleStarted", word, IN_CYCLE, 0);
            case CYCLE_ENDED -> write(Opcode.VOLATILE_STORE, "cycleEnded", word, 0, 0);
        }
    }

    @Override
    public boolean isWorkerAwake() {
        return read("isWorkerAwake", first + mutators, AWAKE) != 0;
    }

    private long read(String method, int address, long mask) {
        return memory.perform(new Instruction(Opcode.LOAD, AccessMode.PLAIN_LOAD, method, address, mask, 0));
    }

    private void write(Opcode kind, String method, int address, long operand, long expected) {
        memory.perform(new Instruction(kind, AccessMode.PLAIN_STORE, method, address, operand, expected));
    }
}
