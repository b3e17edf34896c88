package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.SavedState;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A block's statements, in order. */
final class BlockScript implements Script {
    private final Block block;
    private final long[] numbers;
    private int statement;

    BlockScript(Block block) {
        this.block = block;
        this.numbers = new long[block.numbers().size()];
    }

    @Override
    public int choices() {
        return mayEnd() ? 0 : 1;
    }

    @Override
    public boolean mayEnd() {
        return statement == block.statements();
    }

    @Override
    public int execute(int choice, Operations operations) {
        return block.execute(statement, operations, numbers);
    }

    @Override
    public void advance() {
        statement++;
    }

    @Override
    public boolean insists() {
        return true;
    }

    @Override
    public void end() {
        statement = 0;
    }

    @Override
    public Activity activity(Activity.Kind kind, int choice) {
        return new Activity(block.name(), kind, kind == Activity.Kind.ENTER || mayEnd() ? -1 : statement, "");
    }

    @Override
    public Map<String, Long> numbers() {
        Map<String, Long> named = new TreeMap<>();
        for (int i = 0; i < numbers.length; i++) {
            named.put(block.name() + "." + block.numbers().get(i), numbers[i]);
        }
        return named;
    }

    @Override
    public void forgetNumbers() {
        Arrays.fill(numbers, 0);
    }

    @Override
    public void keepState(SavedState state) {
        statement = state.keep(statement);
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = state.keep(numbers[i]);
        }
    }
}
