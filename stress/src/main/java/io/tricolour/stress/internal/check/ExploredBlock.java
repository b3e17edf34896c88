package io.tricolour.stress.internal.check;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.stress.internal.explorer.Block;
import io.tricolour.stress.internal.scenario.Action;
import io.tricolour.stress.internal.scenario.Statement;
import java.util.List;

/** A scenario's block as the explorer takes it. */
record ExploredBlock(io.tricolour.stress.internal.scenario.Block block) implements Block {
    static Block of(io.tricolour.stress.internal.scenario.Block block) {
        return new ExploredBlock(block);
    }

    @Override
    public String name() {
        return block.name();
    }

    @Override
    public int statements() {
        return block.statements().size();
    }

    @Override
    public List<String> numbers() {
        return block.numbers();
    }

    @Override
    public int execute(int index, Operations operations, long[] numbers) {
        Statement statement = block.statements().get(index);
        return switch (block.perform(statement, operations, numbers)) {
            case DONE -> DONE;
            case PARK -> PARK;
            case DETACHED -> REATTACH;
            case NO_ROOM -> ((Action.New) statement.action()).words();
        };
    }
}
