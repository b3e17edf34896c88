package io.tricolour.explorer.internal.program;

import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Operations;
import io.tricolour.core.spi.SavedState;
import java.util.List;

/** Any operation at each step. */
final class AnyCode implements ThreadCode {
    private final String name;
    private final List<AnyOperation> menu;
    private int left;
    private int allocationsLeft;

    AnyCode(String name, List<AnyOperation> menu, int operations, int allocations) {
        this.name = name;
        this.menu = menu;
        this.left = operations;
        this.allocationsLeft = allocations;
    }

    @Override
    public int choices() {
        return left == 0 ? 0 : menu.size();
    }

    @Override
    public int tier(int choice) {
        return menu.get(choice).tier();
    }

    @Override
    public boolean mayEnd() {
        return true;
    }

    @Override
    public int execute(int choice, Operations operations) {
        AnyOperation operation = menu.get(choice);
        if (operation.allocates() && allocationsLeft != AnyProgram.UNBOUNDED) {
            if (allocationsLeft == 0) {
                return DONE;
            }
            allocationsLeft--;
        }
        return operation.body().applyAsInt(operations);
    }

    @Override
    public void advance() {
        if (left != AnyProgram.UNBOUNDED) {
            left--;
        }
    }

    @Override
    public boolean insists() {
        return false;
    }

    @Override
    public void end() {
        left = 0;
        allocationsLeft = 0;
    }

    @Override
    public Activity activity(StepKind kind, int choice) {
        return new Activity(
                name, kind, -1, kind == StepKind.STATEMENT ? menu.get(choice).text() : "");
    }

    @Override
    public void keepState(SavedState state) {
        left = state.keep(left);
        allocationsLeft = state.keep(allocationsLeft);
    }
}
