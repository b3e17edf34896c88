package io.tricolour.stress.internal.suite.stage;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.PoisoningMemory;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Actor;
import io.tricolour.core.spi.Memory;
import io.tricolour.stress.internal.scenario.Interpreter;
import io.tricolour.stress.internal.scenario.Scenario;
import io.tricolour.stress.internal.suite.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A scenario on a machine, with no threads of its own. Players are numbered: the scenario's threads, then the collector.
 * Each may be stepped by a different thread; everything else here is for when none of them moves.
 */
public final class Stage {
    private final Script script;
    private final long[] words;
    private final Machine machine;
    private final View view;
    private final Verifier verifier;
    private final Player[] players;
    private final List<ThreadPlayer> threads;
    private final CollectorPlayer collector;
    private final Interpreter setup;
    private final Actor[] actors;

    /** The players see the memory through {@code wrapper}. Nothing is set up before {@link #begin} or {@link #restore}. */
    public Stage(Script script, UnaryOperator<Memory> wrapper) {
        this.script = script;
        this.words = new long[Machine.plan(script.spec()).layout().words()];
        Memory bare = new ArrayMemory(words);
        Machine observed = Machine.on(script.spec(), bare);
        this.machine = Machine.on(script.spec(), wrapper.apply(bare));
        this.verifier = new Verifier(observed);
        ThreadPlayer[] mutators = new ThreadPlayer[scenario().threads().size()];
        this.players = new Player[mutators.length + 1];
        for (int id = 0; id < mutators.length; id++) {
            mutators[id] = new ThreadPlayer(machine, id, scenario().threads().get(id));
            players[id] = mutators[id];
        }
        this.threads = List.of(mutators);
        this.collector = new CollectorPlayer(machine);
        players[mutators.length] = collector;
        this.setup = mutators[0].lendTo(scenario().setup());
        this.actors = Arrays.copyOf(players, players.length + 1, Actor[].class);
        actors[players.length] = setup;
        this.view = new View(scenario(), observed, threads);
    }

    /** Poisons freed words, and objects to a second copy of an object if the collector promises one. */
    public static Memory poisoning(Script script, Memory memory) {
        return new PoisoningMemory(
                memory, Machine.plan(script.spec()).collector().promises().contains(Invariant.ONE_COPY));
    }

    public int players() {
        return players.length;
    }

    public Player player(int number) {
        return players[number];
    }

    /** A second player of this number, for {@link Snapshot#handOver}. */
    public Player understudy(int number) {
        return number == threads.size()
                ? new CollectorPlayer(machine)
                : new ThreadPlayer(machine, number, scenario().threads().get(number));
    }

    /** The memory as the players see it. */
    public Memory memory() {
        return machine.memory();
    }

    public View view() {
        return view;
    }

    /** Runs {@code setup} on the empty heap, once. */
    public void begin() {
        machine.initialise();
        new Director(this).runAlone(setup);
        collector.grant(scenario().cycles());
    }

    public Snapshot snapshot() {
        return new Snapshot(words, actors);
    }

    public void restore(Snapshot snapshot) {
        snapshot.restore(words, actors);
    }

    /** Throws if the heap breaks an invariant now. */
    public void check() {
        Finding finding = verifier.check();
        if (finding != null) {
            throw finding.toException(view);
        }
    }

    /** Runs the rest of the scenario on this thread, and throws if the heap or the outcome is wrong. */
    public void finish() {
        new Director(this).finish();
    }

    /** What a player's exception comes to. A broken invariant that is still to be seen explains it best. */
    public Problem explain(RuntimeException thrown) {
        if (thrown instanceof ViolationException) {
            return Problem.of(thrown);
        }
        try {
            check();
        } catch (ViolationException cause) {
            return Problem.of(cause);
        } catch (RuntimeException inspectorBrokeToo) {
            thrown.addSuppressed(inspectorBrokeToo);
        }
        // The scenario has been through every schedule with no collector, so it did not go out of range by itself.
        return thrown instanceof BadInputException
                ? new Problem(Invariant.FORBIDDEN_OUTCOME, String.valueOf(thrown.getMessage()), "")
                : Problem.of(thrown);
    }

    Script script() {
        return script;
    }

    Interpreter setup() {
        return setup;
    }

    Machine machine() {
        return machine;
    }

    Verifier verifier() {
        return verifier;
    }

    List<ThreadPlayer> threads() {
        return threads;
    }

    CollectorPlayer collector() {
        return collector;
    }

    private Scenario scenario() {
        return script.scenario();
    }
}
