package io.tricolour.explorer.internal.reduction;

import io.tricolour.core.internal.driver.Status;
import io.tricolour.explorer.internal.automaton.Automaton;
import io.tricolour.explorer.internal.automaton.Node;
import io.tricolour.explorer.internal.automaton.Position;
import io.tricolour.explorer.internal.automaton.Positions;
import io.tricolour.explorer.internal.automaton.Steps;
import io.tricolour.explorer.internal.execution.Checks;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.explorer.internal.execution.Halt;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.Instruction;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.ProgramThread;
import io.tricolour.explorer.internal.storage.Memories;
import io.tricolour.explorer.internal.storage.Writes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes an actor from one position to the next, on the loaded memory; {@link Races} says how far that may be.
 *
 * <p>Under tso a store goes straight to memory unless it is to be overtaken. So at a contended store the actor has a
 * second way on: it <em>runs ahead</em>, buffering every store, up to and including its next contended load. Under
 * arm there is one more way for each alternative that {@link LateSteps} offers.
 */
public final class MacroSteps {
    private static final long EVERYONE = -1;
    private static final int MOST_STEPS_GLUED = 10_000;

    private final Automaton[] automata;
    private final Memories memories;
    private final long[] words;
    private final Positions positions;
    private final Races races;
    private final Checks checks;
    private final @Nullable LateSteps arm;
    private final boolean tso;
    private final int bufferCapacity;
    private final List<Position.BufferedStore> buffer = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();
    private boolean tracing;
    private IntPredicate tiers = tier -> tier == 0;
    private boolean bufferFilled;

    // The step being tried.
    private int actor;
    private int late;
    private @Nullable Writes writes;
    // Which alternative to take, counting from 1, and how many there have been so far.
    private int variant;
    private int alternatives;
    private Steps.@Nullable Wreck wreck;
    private @Nullable Failure failure;

    public MacroSteps(
            Automaton[] automata,
            Memories memories,
            Positions positions,
            Races races,
            Checks checks,
            @Nullable Lateness lateness) {
        this.arm = lateness == null ? null : new LateSteps(lateness.stores, lateness.lookahead);
        this.automata = automata;
        this.memories = memories;
        this.words = memories.words;
        this.positions = positions;
        this.races = races;
        this.checks = checks;
        this.bufferCapacity = checks.bufferCapacity();
        this.tso = bufferCapacity > 0;
    }

    /** Whether a full store buffer has ever held an actor up. */
    public boolean bufferFilled() {
        return bufferFilled;
    }

    /** Whether steps are to carry their moves, and to stop wherever an earlier one did. */
    public void setTracing(boolean on) {
        tracing = on;
    }

    public boolean isTracing() {
        return tracing;
    }

    /** Leaves out the choices of all other {@linkplain ProgramThread#tier tiers}. */
    public void setTiers(IntPredicate included) {
        tiers = included;
    }

    /** Takes every step from a position, and returns the first that ends the search. */
    public Steps.@Nullable Wreck from(Position from, int lateness, Consumer<Steps.Way> ways) {
        actor = from.actor;
        late = lateness;
        wreck = null;
        if (!from.drained) {
            do {
                begin();
            } while (!end(from, flush(from), ways));
        }
        Node.Rest rest = from.node.rest;
        int choices = rest != null ? rest.choices() : from.node.failure == null ? 1 : 0;
        for (int choice = 0; choice < choices; choice++) {
            if (rest == null || tiers.test(rest.tiers().get(choice))) {
                variant = 0;
                take(from, choice, ways);
                int offered = alternatives;
                for (variant = 1; variant <= offered; variant++) {
                    take(from, choice, ways);
                }
            }
        }
        return wreck;
    }

    private void take(Position from, int choice, Consumer<Steps.Way> ways) {
        Position to;
        do {
            begin();
            try {
                to = from.drained ? advance(from.node, choice) : resumeAhead(from, choice);
            } catch (Halt halt) {
                failure = halt.failure();
                checks.wantObstacles();
                to = null;
            }
        } while (!end(from, to, ways));
    }

    private void begin() {
        races.beginStep();
        if (arm != null) {
            arm.begin(actor, late);
        }
        moves.clear();
        writes = null;
        alternatives = 0;
        failure = null;
    }

    /** {@code to} is null if the step halts the search or has to wait for its buffer. False if it has to be tried again. */
    private boolean end(Position from, @Nullable Position to, Consumer<Steps.Way> ways) {
        boolean accepted = races.endStep(from, to != null ? to : from);
        if (accepted && to != null) {
            Writes made = writes != null ? writes : memories.writes();
            if (arm == null) {
                ways.accept(new Steps.Way(made, to, LateStores.NONE, false, Steps.Way.NO_TRACE, List.copyOf(moves)));
            } else {
                arm.end(from, to, made, List.copyOf(moves), ways);
            }
        }
        if (accepted && failure != null && wreck == null && checks.ends(failure)) {
            wreck = new Steps.Wreck(failure, List.copyOf(moves));
        }
        memories.undo();
        return accepted;
    }

    /** A step with an empty buffer. */
    private @Nullable Position advance(Node start, int choice) {
        Node node = start.rest == null ? start : follow(start, choice, Move.Type.BEGIN, choice);
        Node idleSince = start;
        int glued = 0;
        while (node.failure == null) {
            Instruction instruction = node.instruction;
            if (instruction == null) {
                if (isStop(node) || node == idleSince || ++glued == MOST_STEPS_GLUED) {
                    break;
                }
                idleSince = node;
                node = follow(node, 0, Move.Type.BEGIN, 0);
                continue;
            }
            long before = words[instruction.address()];
            if (races.hasHead() && (node.endsTail || (arm != null && arm.endsTail(instruction, before)))) {
                break;
            }
            long guarded = EVERYONE;
            // A search for a schedule has to come to every state that was seen before, however steps were cut then.
            if (node.isHead
                    || (node.endsTail && tracing)
                    || (arm != null && !races.hasHead() && arm.endsPrefix(instruction))) {
                boolean bufferable = tso && instruction.kind() == Instruction.Opcode.STORE;
                if (bufferable && node.contended && ++alternatives == variant) {
                    buffer.clear();
                    return runAhead(node);
                }
                guarded = (bufferable || arm != null) && !node.contended ? Footprint.ACTORS : 0;
                races.beginHead();
            }
            Move.Type action = arm == null ? instruction.action() : choose(arm, node, instruction, before);
            long met = arm == null ? before : arm.perform(node, instruction, action, before);
            long after = action.isReordered() ? before : instruction.after(before);
            long carrying = arm == null ? 0 : Footprint.ofCarrying(instruction.modeOn(met));
            races.add(
                    node,
                    instruction.address(),
                    Footprint.of(instruction.depends(), before ^ after) | carrying,
                    guarded);
            if (after != before) {
                idleSince = null;
                write(instruction.address(), after);
            }
            node = follow(node, instruction.result(met), action, instruction.address());
        }
        return arrive(node, List.of());
    }

    /** How an access goes under arm. */
    private Move.Type choose(LateSteps steps, Node node, Instruction instruction, long word) {
        Move.Type alternative = steps.alternative(node, instruction, word);
        if (alternative == null) {
            return instruction.action();
        }
        // A story should not overtake for nothing.
        boolean coversBoth = alternative.isReordered() && !tracing && steps.isAllOne(instruction, word);
        return coversBoth || ++alternatives == variant ? alternative : instruction.action();
    }

    private @Nullable Position resumeAhead(Position from, int choice) {
        buffer.clear();
        buffer.addAll(from.buffer);
        writes = Writes.NONE;
        for (Position.BufferedStore store : buffer) {
            memories.shadow(store.address, store.value);
        }
        return runAhead(from.node.rest == null ? from.node : follow(from.node, choice, Move.Type.BEGIN, choice));
    }

    /** Such a step has no tail: once a store is flushed, others may do more than they could where the step ended. */
    private @Nullable Position runAhead(Node start) {
        writes = writes != null ? writes : memories.writes();
        Node node = start;
        int glued = 0;
        while (node.failure == null && !races.hasHead()) {
            Instruction instruction = node.instruction;
            if (instruction == null) {
                if (isStop(node) || ++glued == bufferCapacity) {
                    break;
                }
                node = follow(node, 0, Move.Type.BEGIN, 0);
            } else if (instruction.drains()) {
                return null;
            } else if (instruction.kind() == Instruction.Opcode.LOAD) {
                if (node.contended) {
                    races.beginHead();
                }
                int address = instruction.address();
                races.add(node, address, Footprint.of(instruction.depends(), 0), node.contended ? 0 : EVERYONE);
                node = follow(node, instruction.result(words[address]), Move.Type.READ, address);
            } else if (buffer.size() == bufferCapacity) {
                bufferFilled = true;
                return null;
            } else {
                buffer.add(positions.store(actor, instruction.address(), instruction.operand()));
                memories.shadow(instruction.address(), instruction.operand());
                node = follow(node, 0, Move.Type.BUFFER, instruction.address());
            }
        }
        return arrive(node, buffer);
    }

    /** Flushes the oldest store and, as its tail, those behind it that race with nobody. */
    private Position flush(Position from) {
        races.beginHead();
        int flushed = 0;
        do {
            Position.BufferedStore store = from.buffer.get(flushed);
            long mask = Footprint.of(-1, words[store.address] ^ store.value);
            races.add(store, store.address, mask, flushed == 0 ? 0 : Footprint.ACTORS);
            write(store.address, store.value);
            note(Move.Type.FLUSH, store.address);
        } while (++flushed < from.buffer.size() && !from.buffer.get(flushed).endsTail);
        return positions.of(actor, from.node, from.buffer.subList(flushed, from.buffer.size()));
    }

    private Position arrive(Node node, List<Position.BufferedStore> stores) {
        failure = failure != null ? failure : node.failure;
        return positions.of(actor, automata[actor].merger().original(node), stores);
    }

    /** Whether an actor stops at this root whatever it does next. */
    private static boolean isStop(Node root) {
        return root.status != Status.RUNNING || root.rest().choices() != 1;
    }

    private void write(int address, long value) {
        failure = failure != null ? failure : checks.ofWrite(address, words[address], value);
        memories.write(address, value);
    }

    private Node follow(Node node, long label, Move.Type action, int operand) {
        note(action, operand);
        return automata[actor].next(node, label, words);
    }

    private void note(Move.Type action, int operand) {
        if (tracing) {
            moves.add(new Move(actor, action, operand));
        }
    }
}
