package io.tricolour.dashboards.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Mutator;
import io.tricolour.dashboards.internal.result.Distribution;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;

class OperationClockTest {
    private static final long MICROSECOND = 1_000;

    private final MutatorTrack track = new MutatorTrack(1);
    private long now;
    private int polls;

    /** Time passes only in operations and polls. */
    private final Mutator mutator = (Mutator) Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Mutator.class}, (self, method, arguments) -> {
                polls++;
                now += MICROSECOND;
                return null;
            });

    /** 100 operations of 10 µs, but for the first, which stalls for 910. */
    private Distribution run(Double rate) {
        OperationClock clock = new OperationClock(track, rate, () -> now);
        for (int operation = 0; operation < 100; operation++) {
            clock.begin(mutator);
            now += (operation == 0 ? 910 : 10) * MICROSECOND;
            clock.end();
        }
        return track.latency.distribution();
    }

    @Test
    void withoutARateAStallIsChargedOnce() {
        Distribution latency = run(null);

        assertThat(latency.totalMicros()).isEqualTo(910 + 99 * 10);
        assertThat(latency.p99Micros()).isBetween(10.0, 10.1);
        assertThat(polls).isZero();
    }

    /** One is due every 100 µs, so the backlog shrinks by 90 with each: 910, 820, ... 100, and then ninety of 10. */
    @Test
    void atARateAStallIsChargedToEveryOperationThatItDelays() {
        Distribution latency = run(10_000.0);

        assertThat(latency.totalMicros()).isEqualTo(5050 + 90 * 10);
        assertThat(latency.p99Micros()).isBetween(820.0, 828.2);
        assertThat(now).isEqualTo((99 * 100 + 10) * MICROSECOND);
        assertThat(polls).isPositive();
        assertThat(track.lag).isZero();
    }

    @Test
    void aRateThatCannotBeKeptLeavesALag() {
        run(1_000_000.0);

        assertThat(track.lag).isEqualTo((910 + 98 * 10 - 99) * MICROSECOND);
    }

    @Test
    void timeBetweenOperationsIsNotOmitted() {
        OperationClock clock = new OperationClock(track, null, () -> now);
        clock.begin(mutator);
        clock.end();
        now += 500 * MICROSECOND;
        clock.begin(mutator);
        clock.end();

        assertThat(track.latency.distribution().maxMicros()).isEqualTo(500);
    }
}
