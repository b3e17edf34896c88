package io.tricolour.stress.internal.explorer;

import io.tricolour.core.internal.machine.Machine;
import org.jspecify.annotations.Nullable;

/** One instance of a collector with its actors, whose steps can be run from any saved state. */
final class Cast {
    private final Subject subject;
    private final WordMemory memory;
    private final Machine machine;
    private final @Nullable Role[] roles;
    private boolean cycleEnded;

    Cast(Subject subject) {
        this.subject = subject;
        this.memory = subject.newMemory();
        this.machine = Machine.on(subject.spec(), memory);
        this.roles = new Role[subject.actors()];
    }

    /** An actor, as its last step left it. */
    Role role(int actor) {
        Role role = roles[actor];
        if (role == null) {
            role = subject.newRole(actor, machine, memory, () -> cycleEnded = true);
            roles[actor] = role;
        }
        return role;
    }

    /** An actor, put back in a saved state. */
    Role role(int actor, Snapshot state) {
        Role role = role(actor);
        state.restore(role);
        return role;
    }

    Run step(int actor, Snapshot from, int choice, Run run) {
        role(actor, from);
        return step(actor, choice, run);
    }

    /** Takes an actor on from where its last step left it. */
    Run step(int actor, int choice, Run run) {
        cycleEnded = false;
        return run.of(role(actor), memory, choice);
    }

    /** Whether the last step ended a cycle. */
    boolean cycleEnded() {
        return cycleEnded;
    }
}
