package example.brooks;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.testkit.CollectorTests;

class BrooksTest extends CollectorTests {
    @Override
    protected CollectorType collector() {
        return new Brooks();
    }
}
