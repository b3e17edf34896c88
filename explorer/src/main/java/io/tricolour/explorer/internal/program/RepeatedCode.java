package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.SavedState;
import io.tricolour.explorer.internal.scenario.Block;
import java.util.Map;

/** A block's statements in any order, each any number of times. */
final class RepeatedCode implements ThreadCode {
    private final Block block;
    private final BlockCode code;
    private boolean unfinished;

    RepeatedCode(Block block) {
        this.block = block;
        this.code = new BlockCode(block);
    }

    @Override
    public int choices() {
        return unfinished ? 1 : block.statements().size();
    }

    @Override
    public boolean mayEnd() {
        return !unfinished;
    }

    @Override
    public int execute(int choice, Operations operations) {
        if (!unfinished) {
            // Only a story reads the numbers, and only the latest.
            code.forgetNumbers();
            code.jumpTo(choice);
        }
        int result = code.execute(0, operations);
        unfinished = result == UNFINISHED;
        return result;
    }

    @Override
    public void advance() {
        code.jumpTo(0);
    }

    /** Trying again is one of the choices anyway. */
    @Override
    public boolean insists() {
        return false;
    }

    @Override
    public void end() {
        code.forgetNumbers();
    }

    @Override
    public Activity activity(StepKind kind, int choice) {
        return unfinished
                ? code.activity(kind, 0)
                : new Activity(block.name(), kind, kind == StepKind.STATEMENT ? choice : -1, "");
    }

    @Override
    public Map<String, Long> numbers() {
        return code.numbers();
    }

    @Override
    public void keepState(SavedState state) {
        unfinished = state.keep(unfinished);
        code.keepState(state);
    }
}
