package example.yuasa;

import io.tricolour.concurrent.parts.BlockSpace;
import io.tricolour.concurrent.parts.Marks;
import io.tricolour.concurrent.parts.Pacer;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import io.tricolour.core.spi.Sizing;
import java.util.List;

/** Offers {@code yuasa}. The service file names this class. */
public class YuasaType implements CollectorType {
    @Override
    public String name() {
        return "yuasa";
    }

    @Override
    public String summary() {
        return "snapshot at the beginning, kept by a deletion barrier";
    }

    @Override
    public List<Option> options() {
        return List.of(Pacer.ASSIST, BlockSpace.BATCH, BlockSpace.BLOCK, Marks.SLICE);
    }

    @Override
    public Collector create(Environment environment) {
        return new Yuasa(environment);
    }

    @Override
    public Sizing sizeForCheck(Demand demand) {
        return BlockSpace.sizeForCheck(demand);
    }
}
