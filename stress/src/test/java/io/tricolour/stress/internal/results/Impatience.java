package io.tricolour.stress.internal.results;

import io.tricolour.support.internal.watch.Watchdog;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Has the watchdog give up soon. */
public final class Impatience implements BeforeEachCallback, AfterEachCallback {
    @Override
    public void beforeEach(ExtensionContext test) {
        System.setProperty(Watchdog.PATIENCE, "0.5");
    }

    @Override
    public void afterEach(ExtensionContext test) {
        System.clearProperty(Watchdog.PATIENCE);
    }
}
