package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import java.util.List;

/** What {@code list collectors} says of a textbook collector. */
public abstract class BaselineType implements CollectorType {
    private final String name;
    private final String summary;
    private final List<Option> options;

    protected BaselineType(String name, String summary, Option... options) {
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
