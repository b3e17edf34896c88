package io.tricolour.core.internal.verify;

import io.tricolour.core.Census;
import io.tricolour.core.Invariant;
import io.tricolour.core.ObjectView;
import io.tricolour.core.Promise;
import io.tricolour.core.ViolationException;
import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Colour;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Roots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks the invariants that are properties of one state. It finds what is reachable by a search of its own, and takes
 * only colours and what is allocated from the collector. Nobody may move while it looks. Reusable, by one thread.
 */
public final class Verifier {
    static final int ROOT = -1;
    private static final int NO_PLACE = 0;
    // Forwarding that goes on for longer is a loop.
    private static final int MOST_MOVES = 64;

    private final Memory memory;
    private final Memory places;
    private final Grounds grounds;
    private final Layout layout;
    private final Roots roots;
    private final Inspector inspector;
    private final References references;
    private final Set<? extends Promise> invariants;
    private final Reached reached;
    private final OwnChecks own;
    private final boolean tellsOfMoves;
    private final boolean toSpaceOnly;
    private final boolean noBlackToWhite;
    private final Set<Integer> oldCopies = new TreeSet<>();
    private boolean marking;
    private boolean anyWeak;
    private int knownNotGivenUp;
    private long reachedWords;
    private @Nullable Finding uncleared;

    /** Checks all that the collector promises. */
    public Verifier(Machine machine) {
        this(machine, Promises.of(machine.collector()));
    }

    public Verifier(Machine machine, Set<? extends Promise> invariants) {
        this(machine, machine.memory(), Grounds.IGNORED, invariants);
    }

    /** Reads the roots and the fields of strongly reachable objects from {@code places}. */
    Verifier(Machine machine, Memory places, Grounds grounds, Set<? extends Promise> invariants) {
        this.memory = machine.memory();
        this.places = places;
        this.grounds = grounds;
        this.layout = machine.layout();
        this.roots = layout.roots();
        this.inspector = machine.collector().inspector();
        this.references = new References(machine);
        this.invariants = invariants;
        this.tellsOfMoves = tellsOfMoves(inspector);
        this.toSpaceOnly = invariants.contains(Invariant.TO_SPACE_ONLY);
        this.noBlackToWhite = invariants.contains(Invariant.NO_BLACK_TO_WHITE);
        this.reached = new Reached(layout.heapBase(), layout.heapWords());
        this.own = new OwnChecks(this, machine, reached, invariants);
    }

    /** What is wrong nearest to a root, or null. */
    public @Nullable Finding check() {
        reached.clear();
        oldCopies.clear();
        reachedWords = 0;
        uncleared = null;
        anyWeak = false;
        knownNotGivenUp = 0;
        grounds.askingAbout(0);
        if (!inspector.isConsistent()) {
            return null;
        }
        marking = noBlackToWhite && inspector.isMarking();
        Finding finding = followAll(ROOT, roots.firstGlobal(), roots.globals(), false);
        finding = finding == null ? followSlots() : finding;
        finding = finding == null ? followFrom(0) : finding;
        finding = finding == null && anyWeak ? checkWeakReferences(0) : finding;
        grounds.askingAbout(0);
        return finding == null ? own.check() : finding;
    }

    /** The collector's own invariants that have applied in any check so far. */
    public Set<Promise> applied() {
        return own.applied();
    }

    /** Whether any change to what is reachable takes a whole check, as an own invariant has asked about that. */
    boolean restsOnAllThatIsReached() {
        return own.askedWhatIsReachable();
    }

    private @Nullable Finding followSlots() {
        Finding finding = null;
        for (int mutator = 0; finding == null && mutator < roots.mutators(); mutator++) {
            finding = followAll(ROOT, roots.slot(mutator, 0), roots.slots(), false);
        }
        return finding;
    }

    private @Nullable Finding followFrom(int firstEntry) {
        Finding finding = null;
        for (int entry = firstEntry; finding == null && entry < reached.size(); entry++) {
            int object = reached.object(entry);
            grounds.askingAbout(object);
            long shape = Header.shape(memory, object);
            anyWeak |= Header.isWeak(shape);
            finding = followAll(entry, Header.field(object, 0), Header.fields(shape), isBlack(object));
        }
        grounds.askingAbout(0);
        return finding;
    }

    private boolean isBlack(int object) {
        return marking && inspector.colour(object) == Colour.BLACK;
    }

    /**
     * Adds what a written root or field leads to, to the last {@link #check}, which found nothing wrong. False if it takes a
     * whole check to tell.
     */
    boolean staysSoundAt(int address, boolean holderIsBlack) {
        int known = reached.size();
        return followAll(ROOT, address, 1, holderIsBlack) == null && staysSoundFrom(known);
    }

    /** Takes back all that was found out about a reached object, whose header is about to change. */
    void forget(int object, long header) {
        reached.forget(object);
        reachedWords -= Header.words(header);
    }

    /** Like {@link #staysSoundAt}, for an object that was forgotten. Any slot, and any black object, may refer to it. */
    boolean staysSoundWith(int object) {
        int known = reached.size();
        return follow(ROOT, NO_PLACE, object, marking) == null
                && (!toSpaceOnly || followSlots() == null)
                && staysSoundFrom(known);
    }

    private boolean staysSoundFrom(int firstEntry) {
        return followFrom(firstEntry) == null
                && (!anyWeak || (isNoneGivenUp() && checkWeakReferences(firstEntry) == null));
    }

    /** If so, it makes no difference to the weak rules which of the reached objects are still strongly reachable. */
    private boolean isNoneGivenUp() {
        while (knownNotGivenUp < reached.size() && !inspector.isGivenUp(reached.object(knownNotGivenUp))) {
            knownNotGivenUp++;
        }
        return knownNotGivenUp == reached.size();
    }

    /** A weak reference to what is not strongly reachable, if the last {@link #check} met one and found nothing wrong. */
    public @Nullable Finding uncleared() {
        return invariants.contains(Invariant.CLEARED_IN_TWO_CYCLES) ? uncleared : null;
    }

    /** Throws what {@link #check} finds, in these names. */
    public void require(Names names) {
        Finding finding = check();
        if (finding != null) {
            throw new ViolationException(finding.invariant(), finding.describe(names));
        }
    }

    /** The same, with objects and slots by number. */
    public void requireSound() {
        require(Names.numbered(roots));
    }

    /** The size of all that the last {@link #check} reached. */
    public long reachedWords() {
        return reachedWords;
    }

    /** Whether the last {@link #check}, which found nothing wrong, reached this object. */
    public boolean wasReached(int object) {
        return reached.contains(object);
    }

    /** The objects that the last {@link #check} went through to their {@linkplain Inspector#movedTo copies}. */
    public Set<Integer> oldCopies() {
        return oldCopies;
    }

    /** Whether it overrides {@link Inspector#movedTo}. Other collectors are spared the cost of asking. */
    public static boolean tellsOfMoves(Inspector inspector) {
        return References.overrides(inspector, "movedTo", int.class);
    }

    /** What {@link Inspector#movedTo} says, with 0 for an object that has not moved. */
    public static int copyOf(Inspector inspector, int object) {
        int copy = inspector.movedTo(object);
        return copy == object ? 0 : copy;
    }

    /** Visits what the last {@link #check} reached. */
    void forEachReached(IntConsumer visitor) {
        for (int entry = 0; entry < reached.size(); entry++) {
            visitor.accept(reached.object(entry));
        }
    }

    /** Counts an idle heap, after a {@link #check} that found nothing wrong. */
    public Census census(Consumer<ObjectView> eachHeldObject) {
        HeldObjects held = new HeldObjects(memory, eachHeldObject);
        inspector.forEachObject(object -> {
            if (copyOf(inspector, object) == 0) {
                held.accept(object);
            }
        });
        return new Census(held.count(), held.words() * Long.BYTES, reached.size(), reachedWords * Long.BYTES);
    }

    public Census census() {
        return census(object -> {});
    }

    private @Nullable Finding followAll(int holderEntry, int first, int count, boolean holderIsBlack) {
        grounds.followed(first, count, holderIsBlack);
        for (int address = first; address < first + count; address++) {
            long reference = referenceAt(places, address);
            Finding finding = reference == 0 ? null : follow(holderEntry, address, reference, holderIsBlack);
            if (finding != null) {
                return finding;
            }
        }
        return null;
    }

    private long referenceAt(Memory source, int address) {
        long word = source.loadPlain(address);
        if (!references.areEncoded()) {
            return word;
        }
        // What the decoding reads bears on this place, and not only on the object that was last asked about.
        grounds.askingAbout(0);
        return references.decode(address, word);
    }

    private @Nullable Finding follow(int holderEntry, int address, long reference, boolean holderIsBlack) {
        if (!layout.isInHeap(reference)) {
            return ifChecked(holderEntry, address, (int) reference, Finding.Defect.NOT_A_REFERENCE);
        }
        int target = (int) reference;
        grounds.askingAbout(target);
        if (toSpaceOnly && layout.isSlot(address) && inspector.isInFromSpace(target)) {
            return finding(holderEntry, address, target, Finding.Defect.FROM_SPACE);
        }
        int object = resolve(target);
        if (object != target) {
            grounds.restsOn(target, -1);
        }
        boolean isNew = !reached.contains(object);
        if (isNew && !isLive(object)) {
            return ifChecked(
                    holderEntry, address, target, object == target ? Finding.Defect.FREED : Finding.Defect.NO_COPY);
        }
        if (holderIsBlack
                && inspector.colour(target) == Colour.WHITE
                && (address == NO_PLACE || !inspector.isShadePending(address))) {
            return finding(holderEntry, address, target, Finding.Defect.WHITE_BEHIND_BLACK);
        }
        if (isNew) {
            reached.add(object, holderEntry, address);
            reachedWords += Header.words(Header.shape(memory, object));
            if (inspector.isCondemned(object)) {
                return ifChecked(holderEntry, address, target, Finding.Defect.CONDEMNED);
            }
        }
        return null;
    }

    /** Where the object that a reference into the heap names is now. */
    private int resolve(int target) {
        long header = Header.shape(memory, target);
        int object = Header.isForwarded(header) && inspector.isInFromSpace(target) ? Header.forwardee(header) : target;
        for (int moves = 0; tellsOfMoves && !reached.contains(object) && isLive(object); moves++) {
            int copy = copyOf(inspector, object);
            if (copy == 0) {
                break;
            }
            oldCopies.add(object);
            object = moves < MOST_MOVES ? copy : 0;
        }
        if (object != target && reached.contains(object)) {
            // If the copy were forwarded in its turn, the old one would lead nowhere.
            grounds.restsOn(object, ~Header.FLAGS);
        }
        return object;
    }

    /** Goes on from the strongly reachable objects to those that a program could still get, and then forgets these. */
    private @Nullable Finding checkWeakReferences(int firstEntry) {
        int strong = reached.size();
        Finding finding = null;
        for (int entry = firstEntry; finding == null && entry < strong; entry++) {
            finding = checkTarget(entry);
        }
        for (int entry = firstEntry; finding == null && entry < reached.size(); entry++) {
            int object = reached.object(entry);
            long shape = Header.shape(memory, object);
            int count = Header.isWeak(shape) ? 1 : entry < strong ? 0 : Header.fields(shape);
            for (int place = 0; finding == null && place < count; place++) {
                finding = followWeakly(entry, Header.field(object, place), Header.isWeak(shape));
            }
        }
        reached.truncate(strong);
        return finding;
    }

    /** While only the strongly reachable objects have been reached. */
    private @Nullable Finding checkTarget(int entry) {
        int address = Header.target(reached.object(entry));
        long target = Header.isWeak(Header.shape(memory, reached.object(entry))) ? referenceAt(memory, address) : 0;
        if (!layout.isInHeap(target)) {
            return null;
        }
        int object = resolve((int) target);
        if (!reached.contains(object)) {
            uncleared =
                    uncleared != null ? uncleared : finding(entry, address, (int) target, Finding.Defect.NOT_CLEARED);
            return null;
        }
        return inspector.isGivenUp(object)
                ? ifChecked(entry, address, (int) target, Finding.Defect.CLEARED_EARLY)
                : null;
    }

    private @Nullable Finding followWeakly(int holderEntry, int address, boolean holderIsWeak) {
        long reference = referenceAt(memory, address);
        int target = (int) reference;
        int object = layout.isInHeap(reference) ? resolve(target) : 0;
        if (reference == 0 || reached.contains(object)) {
            return null;
        }
        if (!isLive(object)) {
            return ifChecked(holderEntry, address, target, Finding.Defect.WEAKLY_REACHED_FREED);
        }
        if (inspector.isGivenUp(object)) {
            return holderIsWeak
                    ? null
                    : ifChecked(holderEntry, address, target, Finding.Defect.WEAKLY_REACHED_GIVEN_UP);
        }
        reached.add(object, holderEntry, address);
        return inspector.isCondemned(object)
                ? ifChecked(holderEntry, address, target, Finding.Defect.WEAKLY_REACHED_CONDEMNED)
                : null;
    }

    private boolean isLive(int object) {
        if (!layout.isInHeap(object)) {
            return false;
        }
        long header = Header.shape(memory, object);
        return Header.isObject(header)
                && layout.isInHeap((long) object + Header.words(header) - 1)
                && inspector.isAllocated(object);
    }

    private @Nullable Finding ifChecked(int holderEntry, int address, int target, Finding.Defect defect) {
        return invariants.contains(defect.invariant()) ? finding(holderEntry, address, target, defect) : null;
    }

    Finding finding(int holderEntry, int address, int target, Finding.Defect defect) {
        List<Finding.Hop> path = new ArrayList<>();
        int leaving = address;
        for (int entry = holderEntry; entry != ROOT; entry = reached.parent(entry)) {
            int object = reached.object(entry);
            path.add(new Finding.Hop(
                    object,
                    inspector.colour(object),
                    leaving - Header.field(object, 0),
                    Header.isWeak(Header.shape(memory, object))));
            leaving = reached.foundAt(entry);
        }
        Collections.reverse(path);
        return new Finding(defect, leaving, path, target);
    }
}
