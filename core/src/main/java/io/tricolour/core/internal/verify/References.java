package io.tricolour.core.internal.verify;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;

/** The checkers' one way from a stored word to an address: {@link Inspector#referent}, where a collector has it. */
public final class References {
    private final Inspector inspector;
    private final Layout layout;
    private final boolean encoded;

    public References(Machine machine) {
        this.inspector = machine.collector().inspector();
        this.layout = machine.layout();
        this.encoded = overrides(inspector, "referent", long.class);
    }

    /** Whether an inspector has its own version of an optional method. Others are spared the cost of asking. */
    static boolean overrides(Inspector inspector, String method, Class<?> parameter) {
        try {
            return inspector.getClass().getMethod(method, parameter).getDeclaringClass() != Inspector.class;
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError("Inspector has no " + method, impossible);
        }
    }

    public boolean areEncoded() {
        return encoded;
    }

    /** What this word means in the root, field or weak target at {@code place}. It may be 0, or outside the heap. */
    public long decode(int place, long word) {
        boolean plain = !encoded || word == 0 || word == Header.POISON || layout.isSlot(place);
        return plain ? word : inspector.referent(word);
    }

    /** The same for a word that may be garbage, such as one in a dead object, on which an inspector is free to fail. */
    public long decodeAny(int place, long word) {
        try {
            return decode(place, word);
        } catch (RuntimeException | AssertionError garbage) {
            return Header.POISON;
        }
    }
}
