package io.tricolour.hunt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void aRoundThatSpinsIsGivenUp() {
        Watchdog watchdog = new Watchdog(Duration.ofMillis(1));
        AtomicBoolean released = new AtomicBoolean();

        String result = watchdog.run(
                () -> {
                    watchdog.watch(7);
                    while (!released.get()) {
                        Thread.onSpinWait();
                    }
                    return "ended";
                },
                reason -> reason);
        released.set(true);

        assertThat(result).startsWith("round 7 does not end").contains(".java:");
    }
}
