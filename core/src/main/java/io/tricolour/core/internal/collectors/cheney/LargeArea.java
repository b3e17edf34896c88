package io.tricolour.core.internal.collectors.cheney;

import io.tricolour.core.internal.collectors.space.Cells;
import io.tricolour.core.internal.collectors.space.FirstFit;
import io.tricolour.core.internal.collectors.space.SweptSpace;
import io.tricolour.core.internal.collectors.trace.Shader;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import java.util.function.IntConsumer;

/** Objects too large to be worth copying. They are marked and swept. */
final class LargeArea {
    private final Shader.Area area;
    private final SweptSpace space;
    private final int smallestWords;

    LargeArea(Environment environment, int start, int words, int smallestWords) {
        this.area = Shader.Area.of(environment, start, start + words);
        this.space = new SweptSpace(environment, Cells.PACKED, new FirstFit(environment, false));
        this.smallestWords = smallestWords;
    }

    void initialise() {
        space.clear();
        space.addRange(area.start(), area.start(), area.end());
    }

    SweptSpace space() {
        return space;
    }

    int smallestWords() {
        return smallestWords;
    }

    Shader newShader() {
        return new Shader(area);
    }

    void sweep(Host host) {
        space.clear();
        space.sweep(area.start(), area.end(), host);
    }

    boolean covers(int address) {
        return address >= area.start();
    }

    Colour colourAt(int address) {
        return space.colourAt(address, area.start());
    }

    void forEachObject(IntConsumer visitor) {
        Cells.PACKED.forEachObject(area.memory(), area.start(), area.end(), visitor);
    }
}
