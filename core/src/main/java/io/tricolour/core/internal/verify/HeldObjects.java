package io.tricolour.core.internal.verify;

import io.tricolour.core.ObjectView;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Memory;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Counts the objects that a collector says it holds, and shows each to a visitor. */
final class HeldObjects implements IntConsumer, ObjectView {
    private final Memory memory;
    private final Consumer<ObjectView> visitor;
    private int object;
    private long header;
    private long count;
    private long words;

    HeldObjects(Memory memory, Consumer<ObjectView> visitor) {
        this.memory = memory;
        this.visitor = visitor;
    }

    @Override
    public void accept(int held) {
        object = held;
        header = memory.loadPlain(held);
        count++;
        words += Header.words(header);
        visitor.accept(this);
    }

    long count() {
        return count;
    }

    long words() {
        return words;
    }

    @Override
    public int address() {
        return object;
    }

    @Override
    public int fields() {
        return Header.fields(header);
    }

    @Override
    public int dataWords() {
        return Header.isWeak(header) ? 0 : Header.dataWords(header);
    }

    @Override
    public long data(int index) {
        return memory.loadPlain(Header.field(object, fields()) + Objects.checkIndex(index, dataWords()));
    }
}
