package example.yuasa;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import java.util.EnumSet;
import java.util.Set;

/** The released example beside this file, with its promises written as all but those that it cannot keep. */
public final class ComplementType extends YuasaType {
    @Override
    public String name() {
        return "complement";
    }

    @Override
    public Collector create(Environment environment) {
        return new Yuasa(environment) {
            @Override
            public Set<Invariant> promises() {
                return EnumSet.complementOf(
                        EnumSet.of(Invariant.NO_BLACK_TO_WHITE, Invariant.TO_SPACE_ONLY, Invariant.ONE_COPY));
            }
        };
    }
}
