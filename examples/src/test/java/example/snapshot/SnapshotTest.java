package example.snapshot;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.testkit.CollectorTests;

class SnapshotTest extends CollectorTests {
    @Override
    protected CollectorType collector() {
        return new Snapshot();
    }
}
