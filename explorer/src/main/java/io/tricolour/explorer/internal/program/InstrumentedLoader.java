package io.tricolour.explorer.internal.program;

import io.tricolour.core.spi.CollectorType;

/** A class loader whose collectors are copies that record which of their branches run. */
public interface InstrumentedLoader {
    /** The same collector, without the recording. */
    CollectorType original(CollectorType copy);
}
