package io.tricolour.explorer.internal.memory;

/**
 * What one access does to one word, whatever the word holds.
 *
 * @param method the method of {@code Memory} that it came from
 * @param operand the mask of a load, the value that is written, or the amount that is added
 * @param expected what a compare-and-set expects
 */
public record Instruction(Opcode kind, AccessMode mode, String method, int address, long operand, long expected) {
    public enum Opcode {
        LOAD,
        STORE,
        VOLATILE_STORE,
        COMPARE_AND_SET,
        SWAP,
        ADD,
        SET_BITS,
        CLEAR_BITS,
        FENCE
    }

    /** What the caller learns if the word holds {@code word}. */
    public long result(long word) {
        return switch (kind) {
            case LOAD, CLEAR_BITS -> word & operand;
            case COMPARE_AND_SET -> word == expected ? 1 : 0;
            case SWAP, ADD -> word;
            case STORE, VOLATILE_STORE, SET_BITS, FENCE -> 0;
        };
    }

    /** What the word holds afterwards. */
    public long after(long word) {
        return switch (kind) {
            case LOAD, FENCE -> word;
            case STORE, VOLATILE_STORE, SWAP -> operand;
            case COMPARE_AND_SET -> word == expected ? operand : word;
            case ADD -> word + operand;
            case SET_BITS -> word | operand;
            case CLEAR_BITS -> word & ~operand;
        };
    }

    /** Its mode on a word that holds {@code word}. A compare-and-set that fails is a volatile load and nothing more. */
    public AccessMode modeOn(long word) {
        boolean fails = kind == Opcode.COMPARE_AND_SET && word != expected;
        return fails && mode == AccessMode.UPDATE ? AccessMode.VOLATILE_LOAD : mode;
    }

    /** The bits that it reads or may write. It commutes with any change to the others. */
    public long depends() {
        return switch (kind) {
            case LOAD, SET_BITS, CLEAR_BITS -> operand;
            case FENCE -> 0;
            case STORE, VOLATILE_STORE, COMPARE_AND_SET, SWAP, ADD -> -1;
        };
    }

    /** Whether it must wait for its thread's store buffer to be empty. */
    public boolean drains() {
        return kind != Opcode.LOAD && kind != Opcode.STORE;
    }

    public Move.Type action() {
        return kind == Opcode.LOAD ? Move.Type.READ : kind == Opcode.FENCE ? Move.Type.FENCE : Move.Type.WRITE;
    }

    @Override
    public String toString() {
        return kind == Opcode.FENCE ? "fence()" : method + " of word " + address;
    }
}
