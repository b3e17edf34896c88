package io.tricolour.core.parts;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import java.util.List;

/** A kind of collector that is given what {@code list collectors} says of it. */
public abstract class NamedType implements CollectorType {
    private final String name;
    private final String summary;
    private final List<Option> options;

    protected NamedType(String name, String summary, Option... options) {
        this.name = name;
        this.summary = summary;
        this.options = List.of(options);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Option> options() {
        return options;
    }
}
