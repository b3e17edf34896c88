package io.tricolour.measure.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tricolour.dashboards.internal.result.Interval;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleTest {
    /** The mean is 10, its standard error 1/√3, and Student's t for two degrees of freedom 4.303. */
    @Test
    void theIntervalIsStudents() {
        Interval interval = Sample.of(9, 10, 11).interval(2);

        assertThat(interval.high()).isCloseTo(5 * Math.exp(0.4303 / Math.sqrt(3)), within(1e-3));
        assertThat(interval.low() * interval.high()).isCloseTo(25, within(1e-9));
        assertThat(Sample.of(9).interval(1)).isNull();
    }

    @Test
    void chanceLeavesTheNoiseOnceInTwenty() {
        Random random = new Random(1);
        int outside = 0;
        for (int pair = 0; pair < 2000; pair++) {
            Sample one = Sample.of(random.doubles(5)
                    .map(unused -> 100 + 10 * random.nextGaussian())
                    .toArray());
            Sample other = Sample.of(random.doubles(3)
                    .map(unused -> 100 + 10 * random.nextGaussian())
                    .toArray());
            outside += Math.abs(Math.log(one.mean() / other.mean())) > Math.log(one.noiseAgainst(other, 0, 0)) ? 1 : 0;
        }

        assertThat(outside).isBetween(70, 130);
    }
}
