package io.tricolour.hunt.internal;

import io.tricolour.concurrent.internal.barriers.Dijkstra;
import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Inspector;
import java.lang.reflect.Proxy;

/** {@code dijkstra}, with an inspector that fails at a question that only a full heap asks. */
final class MiscountsReserve extends Dijkstra {
    @Override
    public Collector create(Environment environment) {
        return new MarkSweepCollector(this, environment) {
            @Override
            public Inspector inspector() {
                Inspector real = super.inspector();
                return (Inspector) Proxy.newProxyInstance(
                        Inspector.class.getClassLoader(),
                        new Class<?>[] {Inspector.class},
                        (self, method, arguments) -> {
                            if (method.getName().equals("reservedWords")) {
                                throw new IllegalStateException("no reserve");
                            }
                            return method.invoke(real, arguments);
                        });
            }
        };
    }
}
