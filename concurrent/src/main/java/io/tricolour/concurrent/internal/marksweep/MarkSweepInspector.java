package io.tricolour.concurrent.internal.marksweep;

import io.tricolour.concurrent.parts.BlockInspector;
import io.tricolour.core.parts.Handshake;
import io.tricolour.core.spi.Colour;

/** Reads the phase of {@link MarkSweepCollector} from its request. */
class MarkSweepInspector extends BlockInspector {
    private final MarkSweepCollector collector;

    MarkSweepInspector(MarkSweepCollector collector) {
        super(collector.space, collector.marks);
        this.collector = collector;
    }

    @Override
    public String phase() {
        int code = code();
        Phase phase = Phase.of(code);
        if (phase != Phase.DISARM) {
            return isClearing(phase) ? "clear" : phase.label();
        }
        if (collector.isSweeping()) {
            return "sweep";
        }
        return collector.space.hasUnswept(Phase.side(code), Phase.black(code)) ? phase.label() : "idle";
    }

    @Override
    public String request() {
        return Phase.of(code()).label();
    }

    @Override
    protected int black() {
        return Phase.black(code());
    }

    @Override
    public Colour colour(int object) {
        int code = code();
        // The verifier asks for each object while marking, which is never idle.
        Colour marked =
                Phase.of(code).isMarking() ? collector.marks.colour(object, Phase.black(code)) : super.colour(object);
        GreyAgain greyAgain = collector.greyAgain;
        return marked == Colour.BLACK && greyAgain != null && greyAgain.contains(object) ? Colour.GREY : marked;
    }

    @Override
    public boolean isMarking() {
        return Phase.of(code()).isMarking();
    }

    @Override
    public boolean isCondemned(int object) {
        return collector.isSweeping() && collector.marks.colour(object, black()) == Colour.WHITE;
    }

    @Override
    public boolean isGivenUp(int object) {
        return isClearing(Phase.of(code())) && super.colour(object) == Colour.WHITE;
    }

    @Override
    public String show(int address, long value) {
        return collector.crew.show(address, value);
    }

    private boolean isClearing(Phase phase) {
        return phase == Phase.CONFIRM && collector.marks.gate().isClosed();
    }

    private int code() {
        return Handshake.code(collector.handshake.request());
    }
}
