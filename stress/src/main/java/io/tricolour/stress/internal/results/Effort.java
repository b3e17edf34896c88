package io.tricolour.stress.internal.results;

import java.io.Serializable;

/**
 * How hard Lincheck and jcstress try.
 *
 * @param seed chooses the starting points and programs
 * @param scale multiplies their number, and jcstress's time; 1 is what {@code stress} does unless told otherwise
 */
public record Effort(long seed, double scale) implements Serializable {
    public static final Effort USUAL = new Effort(1, 1);

    public Effort multipliedBy(int factor) {
        return new Effort(seed, scale * factor);
    }

    /** Never less than 1. */
    public int times(int usual) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(usual * scale)));
    }
}
