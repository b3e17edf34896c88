package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.marksweep.Write;
import java.util.function.Consumer;

/** The write barriers that a {@link Design} can have. Each runs the code of the built-in collector that has it. */
public enum Barrier {
    NONE,
    INSERTION,
    DELETION,
    BOTH,
    RETREAT;

    Consumer<Write> code() {
        return switch (this) {
            case NONE -> write -> {};
            case INSERTION -> new Dijkstra()::onWrite;
            case DELETION -> new Yuasa()::onWrite;
            case BOTH -> new Hybrid()::onWrite;
            case RETREAT -> new Steele()::onWrite;
        };
    }
}
