package io.tricolour.explorer.internal.execution;

import static io.tricolour.explorer.internal.execution.ModelCell.NULL;
import static io.tricolour.explorer.internal.execution.ModelCell.UNKNOWN;

import io.tricolour.core.Invariant;
import io.tricolour.core.Mutator;
import io.tricolour.core.internal.driver.StepKind;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Roots;
import io.tricolour.explorer.internal.program.MutatorThread;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Place;
import io.tricolour.explorer.internal.scenario.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program beside a heap of plain Java objects, and compares what it reads. An object is known by its first data
 * word, which must be its own. Statements that overlap on one object may take effect in either order, so what they read
 * and write is left open until a later statement settles it.
 */
public final class ReadBack {
    /** A statement that has begun. It reads {@code source} and writes {@code target}, where those are known. */
    private static final class Pending {
        @Nullable
        Statement statement;

        ModelCell source = UNKNOWN;
        ModelCell target = UNKNOWN;
        int versions;
        boolean overlaps;
    }

    private final long[] words;
    private final Layout layout;
    private final ModelCell[] globals;
    private final ModelCell[][] locals;
    private final Pending[] pending;
    private final Map<Long, ModelCell> byValue = new HashMap<>();
    private ModelCell late = UNKNOWN;
    private int lateAddress;
    private @Nullable String wrong;
    private Invariant broken = Invariant.FORBIDDEN_OUTCOME;
    private boolean lostTrack;

    public ReadBack(long[] words, Layout layout) {
        Roots roots = layout.roots();
        this.words = words;
        this.layout = layout;
        this.globals = new ModelCell[roots.globals()];
        this.locals = new ModelCell[roots.mutators()][roots.slots()];
        this.pending = new Pending[roots.mutators()];
        Arrays.setAll(globals, global -> new ModelCell(1, 0));
        Arrays.setAll(pending, mutator -> new Pending());
        Arrays.stream(locals).forEach(slots -> Arrays.fill(slots, NULL));
    }

    public void beforeStep(int mutator, MutatorThread thread, int choice) {
        StepKind kind = thread.kind(choice);
        if (kind == StepKind.DETACH) {
            Arrays.fill(locals[mutator], NULL);
        } else if (kind == StepKind.STATEMENT && pending[mutator].statement == null && !lostTrack) {
            begin(mutator, Objects.requireNonNull(thread.statement()));
        }
    }

    /** What the step has read that it could not have read with no collector, or null. */
    @SuppressWarnings("ReferenceEquality") // Two lines may say the same.
    public @Nullable Failure afterStep(int mutator, MutatorThread thread) {
        Pending ended = pending[mutator];
        Statement statement = ended.statement;
        if (statement == null || statement == thread.statement() || lostTrack) {
            return null;
        }
        boolean overlaps = ended.overlaps || ended.versions != ended.source.version + ended.target.version;
        end(mutator, statement.action(), thread, overlaps);
        if (ended.target != UNKNOWN) {
            ended.target.endWrite();
        }
        ended.statement = null;
        return wrong == null ? null : Failure.of(broken, "the last statement " + wrong);
    }

    /** This actor has made the late store. Until another is, others may see its statement as not yet done. */
    public void delayed(int actor, int address) {
        lateAddress = address;
        if (late != UNKNOWN) {
            late.endWrite();
        }
        late = actor < pending.length && pending[actor].statement != null ? pending[actor].target : UNKNOWN;
        if (late != UNKNOWN) {
            late.writers++;
        }
    }

    /** A slot whose object would be known again if its value were read, or -1. */
    public int slotToIdentify(int mutator) {
        for (int slot = 0; slot < locals[mutator].length && !lostTrack; slot++) {
            if (locals[mutator][slot] == UNKNOWN && hasData(header(mutator, slot))) {
                return slot;
            }
        }
        return -1;
    }

    private void begin(int mutator, Statement statement) {
        for (int slot = 0; slot < locals[mutator].length; slot++) {
            ModelCell held = locals[mutator][slot];
            if (held != NULL && words[layout.roots().slot(mutator, slot)] == 0) {
                wrong = "finds a local null that would hold " + held.describe() + " with no collector";
            }
        }
        Action action = statement.action();
        ModelCell source = UNKNOWN;
        ModelCell target = UNKNOWN;
        if (action instanceof Action.Load load) {
            source = holder(mutator, load.place(), false);
        } else if (action instanceof Action.Store store) {
            target = holder(mutator, store.place(), true);
        } else if (action instanceof Action.Swap swap) {
            target = holder(mutator, swap.place(), true);
        } else if (action instanceof Action.CompareAndSet cas) {
            target = holder(mutator, cas.place(), true);
        } else if (action instanceof Action.ReadValue read) {
            source = holder(mutator, read.base(), false);
        } else if (action instanceof Action.WriteValue write) {
            target = holder(mutator, write.base(), true);
            lostTrack |= write.index() == 0;
        } else if (action instanceof Action.CopyRange copy && local(mutator, copy.from()) != NULL) {
            source = holder(mutator, copy.from(), false);
            target = holder(mutator, copy.to(), true);
        }
        Pending begun = pending[mutator];
        begun.statement = statement;
        begun.source = source;
        begun.target = target;
        begun.overlaps = source.writers + target.writers > 0 || readsLateWord(mutator, action);
        if (target != UNKNOWN) {
            target.beginWrite();
        }
        begun.versions = source.version + target.version;
    }

    /** The late store may be no statement's, such as a healing. Whoever misses it also misses the stores on top of it. */
    private boolean readsLateWord(int mutator, Action action) {
        if (action instanceof Action.CopyRange copy) {
            int first = fieldAddress(mutator, copy.from(), copy.fromField());
            return first != 0 && lateAddress >= first && lateAddress < first + copy.count();
        }
        Place place = action instanceof Action.Load load
                ? load.place()
                : action instanceof Action.CompareAndSet cas ? cas.place() : null;
        if (place instanceof Place.Field field) {
            return lateAddress != 0 && lateAddress == fieldAddress(mutator, field.base(), field.index());
        }
        return place instanceof Place.Global global
                && lateAddress == layout.roots().global(global.index());
    }

    /** 0 if the slot is null. */
    private int fieldAddress(int mutator, int slot, int index) {
        int object = slot == Mutator.NULL ? 0 : (int) words[layout.roots().slot(mutator, slot)];
        return object == 0 ? 0 : Header.field(object, index);
    }

    private void end(int mutator, Action action, MutatorThread thread, boolean overlaps) {
        ModelCell source = pending[mutator].source;
        ModelCell target = pending[mutator].target;
        if (action instanceof Action.Assign assign) {
            set(mutator, assign.into(), local(mutator, assign.value()));
        } else if (action instanceof Action.Load load) {
            set(mutator, load.into(), read(source, load.place(), overlaps));
        } else if (action instanceof Action.Store store) {
            write(target, store.place(), local(mutator, store.value()), overlaps);
        } else if (action instanceof Action.New made) {
            ModelCell object = new ModelCell(made.fields(), made.dataWords());
            if (made.dataWords() > 0) {
                object.data[0] = made.value();
                lostTrack |= byValue.put(made.value(), object) != null;
            }
            set(mutator, made.into(), object);
        } else if (action instanceof Action.ReadValue read) {
            endRead(mutator, read, thread.number(read.number()), overlaps);
        } else if (action instanceof Action.WriteValue write) {
            if (target != UNKNOWN) {
                target.data[write.index()] = overlaps ? ModelCell.ANY_NUMBER : write.value();
            }
        } else if (action instanceof Action.Swap swap) {
            ModelCell old = read(target, swap.place(), overlaps);
            write(target, swap.place(), local(mutator, swap.value()), overlaps);
            set(mutator, swap.into(), old);
        } else if (action instanceof Action.CompareAndSet cas) {
            long stored = thread.number(cas.number());
            expectSame(read(target, cas.place(), overlaps), local(mutator, cas.expected()), stored);
            if (stored != 0) {
                write(target, cas.place(), local(mutator, cas.value()), overlaps);
            }
        } else if (action instanceof Action.Same same) {
            expectSame(local(mutator, same.first()), local(mutator, same.second()), thread.number(same.number()));
        } else if (action instanceof Action.CopyRange copy) {
            if (target != UNKNOWN && (overlaps || source == UNKNOWN)) {
                Arrays.fill(target.fields, copy.toField(), copy.toField() + copy.count(), UNKNOWN);
            } else if (target != UNKNOWN) {
                System.arraycopy(source.fields, copy.fromField(), target.fields, copy.toField(), copy.count());
            }
        } else if (action instanceof Action.Weak weak) {
            set(mutator, weak.into(), ModelCell.weak(local(mutator, weak.target())));
        } else if (action instanceof Action.Get get) {
            endGet(mutator, get);
        } else if (action == Action.Command.REATTACH) {
            Arrays.fill(locals[mutator], NULL);
        } else {
            lostTrack |= !(action instanceof Action.Command);
        }
    }

    /** What is given up stays out of reach, so the rules can be judged when the statement ends, whenever it took effect. */
    private void endGet(int mutator, Action.Get get) {
        ModelCell weak = local(mutator, get.weak());
        ModelCell target = weak == NULL ? NULL : Objects.requireNonNullElse(weak.weakTarget, UNKNOWN);
        boolean cleared = words[layout.roots().slot(mutator, get.into())] == 0;
        set(mutator, get.into(), cleared ? NULL : target);
        if (target == NULL || target == UNKNOWN || wrong != null) {
            return;
        }
        if (!cleared && ModelCell.leadTo(List.of(target), cell -> cell.gone)) {
            broken = Invariant.CLEARED_AT_ONCE;
            wrong = "gives an object that is, or leads to, one that has been found gone";
        } else if (cleared && !target.gone && ModelCell.leadTo(roots(mutator), cell -> cell == target)) {
            broken = Invariant.NO_EARLY_CLEARING;
            wrong = "gives null, although the target is strongly reachable";
        }
        target.gone |= cleared;
    }

    /** The globals, and the locals that no statement in progress may have overwritten. */
    private List<ModelCell> roots(int asking) {
        List<ModelCell> roots = new ArrayList<>(List.of(globals));
        for (int mutator = 0; mutator < locals.length; mutator++) {
            if (mutator == asking || pending[mutator].statement == null) {
                roots.addAll(List.of(locals[mutator]));
            }
        }
        return roots;
    }

    private static boolean hasData(long header) {
        return Header.dataWords(header) > 0 && !Header.isWeak(header);
    }

    private void endRead(int mutator, Action.ReadValue read, long number, boolean overlaps) {
        ModelCell object = local(mutator, read.base());
        if (object == UNKNOWN && read.index() == 0) {
            ModelCell found = byValue.get(number);
            if (found == null) {
                wrong = "gives " + number + ", which is no object's value";
            } else {
                set(mutator, read.base(), found);
            }
        } else if (object != UNKNOWN && object != NULL && (!overlaps || read.index() == 0)) {
            expect(object.data[read.index()], number);
        }
    }

    private void expectSame(ModelCell first, ModelCell second, long number) {
        if (first != UNKNOWN && second != UNKNOWN) {
            expect(first == second ? 1 : 0, number);
        }
    }

    private void expect(long expected, long number) {
        if (expected != ModelCell.ANY_NUMBER && expected != number) {
            wrong = "gives " + number + ", where it would give " + expected + " with no collector";
        }
    }

    /** Also compares what can be seen of the slot with no help from the collector: null or not, and the shape. */
    private void set(int mutator, int slot, ModelCell expected) {
        boolean isNull = words[layout.roots().slot(mutator, slot)] == 0;
        long header = header(mutator, slot);
        locals[mutator][slot] = isNull ? NULL : expected;
        if (expected != UNKNOWN && (isNull != (expected == NULL) || (header != 0 && !expected.hasShape(header)))) {
            wrong = "gives " + (isNull ? "null" : expected == NULL ? "an object" : "an object of another size")
                    + ", where it would give " + (expected == NULL ? "null" : expected.describe())
                    + " with no collector";
        }
    }

    private static ModelCell read(ModelCell holder, Place place, boolean overlaps) {
        return holder == UNKNOWN || overlaps ? UNKNOWN : holder.fields[index(place)];
    }

    private static void write(ModelCell holder, Place place, ModelCell value, boolean overlaps) {
        if (holder != UNKNOWN) {
            holder.fields[index(place)] = overlaps ? UNKNOWN : value;
        }
    }

    private static int index(Place place) {
        return place instanceof Place.Field field ? field.index() : 0;
    }

    private ModelCell holder(int mutator, Place place, boolean writes) {
        return place instanceof Place.Field field
                ? holder(mutator, field.base(), writes)
                : globals[((Place.Global) place).index()];
    }

    /** An object with no data cannot be told from its like, so its fields are never known. */
    private ModelCell holder(int mutator, int slot, boolean writes) {
        ModelCell object = local(mutator, slot);
        if (object == UNKNOWN && writes) {
            long header = header(mutator, slot);
            lostTrack |= header == 0 || hasData(header);
        }
        return object.data.length == 0 ? UNKNOWN : object;
    }

    private ModelCell local(int mutator, int slot) {
        return slot == Mutator.NULL ? NULL : locals[mutator][slot];
    }

    /** 0 unless the slot leads straight to an object. */
    private long header(int mutator, int slot) {
        long reference = words[layout.roots().slot(mutator, slot)];
        return layout.isInHeap(reference) && Header.isObject(words[(int) reference]) ? words[(int) reference] : 0;
    }
}
