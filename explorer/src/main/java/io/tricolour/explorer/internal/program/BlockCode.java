package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.SavedState;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Action.Command;
import io.tricolour.explorer.internal.scenario.Block;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A block's statements, in order. */
final class BlockCode implements ThreadCode {
    // Far less than on a real heap, so that checked objects reach the same code.
    private static final int MOST_ZEROED_AT_ONCE = 128;
    private static final int NOT_ALLOCATED = -1;

    private final Block block;
    private final Statement[] statements;
    private final long[] numbers;
    private final PiecewiseCopy copy = new PiecewiseCopy();
    private int statement;
    private @Nullable Statement fetched;
    private int zeroed = NOT_ALLOCATED;

    BlockCode(Block block) {
        this.block = block;
        this.numbers = new long[block.numbers().size()];
        this.statements = block.statements().toArray(Statement[]::new);
        jumpTo(0);
    }

    @Override
    public int choices() {
        // Of the collectors that declare no kinds, some make a cycle minor when room is short, and others when it is
        // not.
        boolean minor = fetched != null && fetched.action() == Command.COLLECT_MINOR;
        return mayEnd() ? 0 : minor ? 2 : 1;
    }

    @Override
    public boolean mayEnd() {
        return statement() == null;
    }

    @Override
    public int execute(int choice, Operations operations) {
        Statement next = Objects.requireNonNull(statement());
        if (next.action() instanceof Action.Copy || next.action() instanceof Action.CopyRange) {
            block.perform(next, copy.nextPiece(operations), numbers);
            return copy.endPiece() ? DONE : UNFINISHED;
        }
        if (next.action() instanceof Action.New made && made.words() > MOST_ZEROED_AT_ONCE) {
            return allocateInSlices(made, operations);
        }
        if (!block.perform(next, operations, numbers)) {
            return next.action().words();
        }
        if (!(next.action() instanceof Command command)) {
            return DONE;
        }
        return switch (command) {
            case PARK -> PARK;
            case REATTACH -> REATTACH;
            case INSPECT -> INSPECT;
            case COLLECT -> COLLECT;
            case COLLECT_WAIT -> COLLECT_AND_WAIT;
            case COLLECT_MINOR -> choice == 0 ? COLLECT_UNPRESSED : COLLECT_PRESSED;
            case COLLECT_FULL -> COLLECT_ALL;
        };
    }

    private int allocateInSlices(Action.New made, Operations operations) {
        if (zeroed == NOT_ALLOCATED) {
            if (!operations.tryAllocateUncleared(made.into(), made.fields(), made.dataWords())) {
                return made.words();
            }
            zeroed = 0;
            return UNFINISHED;
        }
        int left = made.fields() + made.dataWords() - zeroed;
        operations.clear(made.into(), made.fields(), zeroed, Math.min(left, MOST_ZEROED_AT_ONCE));
        if (left > MOST_ZEROED_AT_ONCE) {
            zeroed += MOST_ZEROED_AT_ONCE;
            return UNFINISHED;
        }
        zeroed = NOT_ALLOCATED;
        made.perform(operations, numbers);
        return DONE;
    }

    /** Makes this statement the next. */
    void jumpTo(int index) {
        statement = index;
        fetched = index < statements.length ? statements[index] : null;
    }

    void handOver(Statement next) {
        fetched = next;
    }

    @Override
    public void advance() {
        jumpTo(statement + 1);
    }

    @Override
    public boolean insists() {
        return true;
    }

    @Override
    public void end() {
        jumpTo(0);
    }

    @Override
    public Activity activity(StepKind kind, int choice) {
        String text = kind == StepKind.STATEMENT && zeroed != NOT_ALLOCATED ? Activity.ZEROING : "";
        return new Activity(block.name(), kind, kind == StepKind.ENTER || mayEnd() ? -1 : statement, text);
    }

    @Override
    public @Nullable Statement statement() {
        return fetched;
    }

    @Override
    public long number(int index) {
        return numbers[index];
    }

    @Override
    public Map<String, Long> numbers() {
        Map<String, Long> named = new TreeMap<>();
        for (int i = 0; i < numbers.length; i++) {
            named.put(block.key(i), numbers[i]);
        }
        return named;
    }

    @Override
    public void forgetNumbers() {
        Arrays.fill(numbers, 0);
    }

    @Override
    public void keepState(SavedState state) {
        int kept = state.keep(statement);
        // Saving must not lose a statement that was handed over.
        if (kept != statement) {
            jumpTo(kept);
        }
        copy.keepState(state);
        zeroed = state.keep(zeroed);
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = state.keep(numbers[i]);
        }
    }
}
