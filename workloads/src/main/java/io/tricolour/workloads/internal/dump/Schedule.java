package io.tricolour.workloads.internal.dump;

import static io.tricolour.workloads.internal.builtin.SelfChecking.scramble;

/**
 * How often each part is replaced in each lap, by the seed alone. A part that is replaced several times in a row makes
 * objects that die young, and one that is passed over makes objects that grow old.
 *
 * @param mean the replacements of a part in a lap, on average
 */
record Schedule(int laps, double mean, long seed) {
    /** Half the parts are passed over. */
    int replacements(int lap, int head) {
        long random = scramble(scramble(seed) + ((long) lap << Integer.SIZE | head));
        double rounding = (random & 0xFFFF) * 0x1p-16;
        return random < 0 ? 0 : (int) (2 * mean + rounding);
    }
}
