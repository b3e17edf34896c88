package io.tricolour.explorer.internal.variation;

import java.util.List;

/** Random choices by SplitMix64. The JDK's generators do not promise the same bounded draws in every version. */
public final class Chance {
    private static final long GOLDEN_GAMMA = 0x9E37_79B9_7F4A_7C15L;

    private long state;
    /** Drawn one ahead, since the branch that it decides is often mispredicted, and would wait for the arithmetic. */
    private long next;

    /** One of a seed's independent streams. */
    public Chance(long seed, long stream) {
        this.state = mix(mix(seed) + stream);
        advance();
    }

    /** From 0 to {@code bound - 1}. */
    public int below(int bound) {
        int drawn = (int) ((next * bound) >>> Integer.SIZE);
        advance();
        return drawn;
    }

    private void advance() {
        state += GOLDEN_GAMMA;
        next = mix(state) >>> Integer.SIZE;
    }

    public int between(int least, int most) {
        return least + below(most - least + 1);
    }

    public boolean oneIn(int odds) {
        return below(odds) == 0;
    }

    /** From 1 to {@code most}, with each power of two about as likely as the next. */
    public int anyMagnitude(int most) {
        int floor = 1 << below(Integer.SIZE - Integer.numberOfLeadingZeros(most));
        return Math.min(most, floor + below(floor));
    }

    public <T> T among(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** An index, in proportion to its weight; -1 if all weights are 0. */
    public int weighted(int[] weights) {
        int total = 0;
        for (int weight : weights) {
            total += weight;
        }
        int left = below(total);
        int index = 0;
        for (int weight : weights) {
            left -= weight;
            // Counts the weights that are passed, with no branch to mispredict.
            index += ~left >>> (Integer.SIZE - 1);
        }
        return total == 0 ? -1 : index;
    }

    /** Weights of which about a third are 0: a bug that one kind of operation hides shows in the rounds without it. */
    public int[] mix(int[] usual) {
        int[] weights = new int[usual.length];
        for (int index = 0; index < weights.length; index++) {
            weights[index] = oneIn(3) ? 0 : usual[index] * anyMagnitude(8);
        }
        weights[weighted(usual)]++;
        return weights;
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return mixed ^ (mixed >>> 31);
    }
}
