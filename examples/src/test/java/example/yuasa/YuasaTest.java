package example.yuasa;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.testkit.CollectorTests;

class YuasaTest extends CollectorTests {
    @Override
    protected CollectorType collector() {
        return new YuasaType();
    }
}
