package io.tricolour.core.spi;

import java.util.function.Function;

/**
 * A collector with one part replaced by a wrong one. It goes by the real one's name, options and sizes.
 *
 * @param name the name for {@code --fault}, unique among the faults of its collector
 * @param summary one line for {@code list faults}
 * @param create takes the place of {@link CollectorType#create}
 */
public record Fault(String name, String summary, Function<Environment, Collector> create) {}
