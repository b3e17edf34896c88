package io.tricolour.cli.internal.list;

import io.tricolour.core.spi.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that {@code list} shows. Only a fault has a collector. */
record Item(String name, String summary, @Nullable String collector, List<Option> options) {
    Item(String name, String summary) {
        this(name, summary, null, List.of());
    }
}
