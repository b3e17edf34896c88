package io.tricolour.concurrent.internal.dijkstra;

import io.tricolour.concurrent.parts.BlockInspector;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Colour;

/** Reads the phase of {@link Dijkstra} from its request. */
final class DijkstraInspector extends BlockInspector {
    private final Dijkstra collector;

    DijkstraInspector(Dijkstra collector) {
        super(collector.space, collector.marks);
        this.collector = collector;
    }

    @Override
    public String phase() {
        int code = code();
        Phase phase = Phase.of(code);
        if (phase != Phase.DISARM) {
            return phase.label();
        }
        if (collector.isSweeping()) {
            return "sweep";
        }
        return collector.space.hasUnswept(Phase.black(code)) ? phase.label() : "idle";
    }

    @Override
    protected int black() {
        return Phase.black(code());
    }

    @Override
    public boolean isMarking() {
        return Phase.of(code()).isMarking();
    }

    @Override
    public boolean isCondemned(int object) {
        return collector.isSweeping() && colour(object) == Colour.WHITE;
    }

    private int code() {
        return Handshake.code(collector.handshake.request());
    }
}
