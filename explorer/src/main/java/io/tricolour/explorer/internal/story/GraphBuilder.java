package io.tricolour.explorer.internal.story;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Memory;
import io.tricolour.core.spi.Roots;
import io.tricolour.explorer.internal.story.ObjectNames.Member;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws the heap as a {@link Graph}, from nothing but memory and the {@link Inspector}, so for any collector. */
final class GraphBuilder {
    /** A word that was drawn as an arrow, and whom it led to. */
    private record Arrow(int place, long word, Member target) {}

    private final Machine machine;
    private final Memory memory;
    private final Inspector inspector;
    private final Roots roots;
    private final ObjectNames names;
    private final Set<Member> referred = new HashSet<>();
    private final List<Arrow> arrows = new ArrayList<>();
    private Graph last = new Graph("idle", List.of(), List.of());
    private boolean rearranging;

    /** The objects that the last picture found in new places, with no forwarding word to tell of it. */
    List<String> moved = List.of();

    /** The copies that the inspector first told of in the last picture, such as "a to a'". */
    final List<String> forwarded = new ArrayList<>();

    GraphBuilder(Machine machine, ObjectNames names) {
        this.machine = machine;
        this.memory = machine.memory();
        this.inspector = machine.collector().inspector();
        this.roots = machine.layout().roots();
        this.names = names;
    }

    /** The heap now; or as it last was, while the collector has the world stopped and nothing makes sense. */
    Graph update() {
        moved = List.of();
        forwarded.clear();
        try {
            return look();
        } catch (RuntimeException damaged) {
            // The inspector may fail on a damaged heap. The story must still be told, and its last step says why.
            return last;
        }
    }

    private Graph look() {
        if (!inspector.isConsistent()) {
            rearranging = true;
            last = new Graph(inspector.phase(), last.roots(), last.objects());
            return last;
        }
        if (rearranging) {
            rearranging = false;
            followMoves();
        }
        noteRelocations();
        nameCopies();
        last = draw();
        return last;
    }

    /** Forwarding in a side table shows when a word comes to mean a newcomer, or a slot is rewritten to one. */
    private void noteRelocations() {
        for (Arrow arrow : arrows) {
            long now = referenceAt(arrow.place());
            Member there = names.at(now);
            boolean isSame = memory.loadPlain(arrow.place()) == arrow.word()
                    || machine.layout().isSlot(arrow.place());
            if (isSame
                    && now != arrow.target().address
                    && machine.layout().isInHeap(now)
                    && (there == null || there.freed || there.unnamed)
                    && Header.shape(memory, (int) now) == arrow.target().shape
                    && !arrow.target().freed) {
                arrow.target().relocatedTo = (int) now;
            }
        }
    }

    private void nameCopies() {
        for (Member member : List.copyOf(names.members())) {
            int copy = isHeld(member) && Header.isObject(memory.loadPlain(member.address))
                    ? Verifier.copyOf(inspector, member.address)
                    : 0;
            copy = member.relocatedTo != 0 ? member.relocatedTo : copy;
            if (copy != member.copy && machine.layout().isInHeap(copy)) {
                Member known = names.at(copy);
                if (known == null || known.freed || known.unnamed) {
                    names.copied(member, copy);
                }
                forwarded.add(member.name + " to " + names.object(copy));
            }
            member.copy = copy;
        }
    }

    private Graph draw() {
        referred.clear();
        arrows.clear();
        List<Graph.Root> rootList = new ArrayList<>();
        for (int address : rootAddresses()) {
            Integer target = arrowFrom(address);
            boolean global = address < roots.firstSlot();
            if (global || target != null) {
                String thread = global ? null : names.thread((address - roots.firstSlot()) / roots.stride());
                rootList.add(new Graph.Root(names.root(address), thread, target));
            }
        }
        Map<Member, Graph.Vertex> nodes = new HashMap<>();
        // Drawing one may bring a stranger to light.
        for (int known = -1; known != names.members().size(); ) {
            known = names.members().size();
            for (Member member : List.copyOf(names.members())) {
                if (isHeld(member)) {
                    nodes.put(member, node(member));
                }
            }
        }
        for (Member member : referred) {
            nodes.putIfAbsent(
                    member,
                    new Graph.Vertex(member.id, member.name, Graph.FREE, false, null, null, List.of(), false, false));
        }
        return new Graph(
                inspector.phase(),
                rootList,
                nodes.values().stream()
                        .sorted(Comparator.comparingInt(Graph.Vertex::id))
                        .toList());
    }

    /** Also brings the member up to date: it is born when its header is first seen, and once freed it stays so. */
    private boolean isHeld(Member member) {
        if (member.freed) {
            return false;
        }
        long header = memory.loadPlain(member.address);
        boolean held = Header.isForwarded(header)
                ? inspector.isInFromSpace(member.address)
                : Header.isObject(header) && inspector.isAllocated(member.address);
        if (held && Header.isObject(header)) {
            member.shape = header & ~Header.FLAGS;
        }
        member.freed = !held && member.shape != 0;
        return held;
    }

    private Graph.Vertex node(Member member) {
        long header = memory.loadPlain(member.address);
        boolean fromSpace = inspector.isInFromSpace(member.address);
        if (Header.isForwarded(header) || member.copy != 0) {
            Integer copy = target(member.copy != 0 ? member.copy : Header.forwardee(header));
            return new Graph.Vertex(member.id, member.name, "white", fromSpace, copy, null, List.of(), false, false);
        }
        if (Header.isWeak(header)) {
            return weakNode(member, fromSpace);
        }
        List<@Nullable Integer> fields = new ArrayList<>();
        for (int i = 0; i < Header.fields(header); i++) {
            fields.add(arrowFrom(Header.field(member.address, i)));
        }
        long data = Header.dataWords(header) == 0
                ? Header.POISON
                : memory.loadPlain(Header.field(member.address, fields.size()));
        Long value = data == Header.POISON ? null : data;
        return new Graph.Vertex(member.id, member.name, colourOf(member), fromSpace, null, value, fields, false, false);
    }

    private Graph.Vertex weakNode(Member member, boolean fromSpace) {
        long word = referenceAt(Header.target(member.address));
        Member target = names.at(word);
        boolean cleared = word == 0 || (target != null && !target.freed && inspector.isGivenUp(target.address));
        List<@Nullable Integer> fields = Collections.singletonList(arrowFrom(Header.target(member.address)));
        return new Graph.Vertex(member.id, member.name, colourOf(member), fromSpace, null, null, fields, true, cleared);
    }

    private String colourOf(Member member) {
        return inspector.colour(member.address).name().toLowerCase(Locale.ROOT);
    }

    private long referenceAt(int place) {
        return names.decode(place, memory.loadPlain(place));
    }

    private @Nullable Integer arrowFrom(int place) {
        long reference = referenceAt(place);
        Member known = names.at(reference);
        if (known != null && names.areEncoded()) {
            arrows.add(new Arrow(place, memory.loadPlain(place), known));
        }
        return target(reference);
    }

    private @Nullable Integer target(long reference) {
        if (reference == 0) {
            return null;
        }
        Member known = names.at(reference);
        Member member = known == null ? names.stranger(reference) : known;
        if (known == null && machine.layout().isInHeap(reference)) {
            // A copy that the inspector does not tell of has no name, but it is not freed.
            member.freed = !Header.isObject(memory.loadPlain(member.address)) || !inspector.isAllocated(member.address);
        }
        referred.add(member);
        return member.id;
    }

    /** A stopped world keeps its shape, so walking the last picture beside the heap shows where each object went. */
    private void followMoves() {
        Map<Member, Integer> found = new LinkedHashMap<>();
        for (int address : rootAddresses()) {
            last.root(names.root(address)).ifPresent(root -> follow(root.target(), referenceAt(address), found));
        }
        found.entrySet().removeIf(entry -> entry.getKey().address == entry.getValue());
        moved = found.keySet().stream().map(member -> member.name).toList();
        names.move(found);
    }

    private void follow(@Nullable Integer id, long reference, Map<Member, Integer> found) {
        Member member = names.members().stream()
                .filter(candidate -> Objects.equals(candidate.id, id))
                .findFirst()
                .orElse(null);
        if (member == null || found.containsKey(member) || !machine.layout().isInHeap(reference)) {
            return;
        }
        int address = (int) reference;
        if (Header.shape(memory, address) != member.shape || isNewCopy(address)) {
            return;
        }
        found.put(member, address);
        List<@Nullable Integer> fields = last.node(id).map(Graph.Vertex::fields).orElse(List.of());
        for (int i = 0; i < fields.size(); i++) {
            follow(fields.get(i), referenceAt(Header.field(address, i)), found);
        }
    }

    /** A forwarding word has told of this one already. */
    private boolean isNewCopy(int address) {
        Member there = names.at(address);
        return there != null && there.shape == 0 && !there.freed;
    }

    private int[] rootAddresses() {
        IntStream slots = IntStream.range(0, roots.mutators())
                .flatMap(mutator -> IntStream.range(0, roots.slots()).map(slot -> roots.slot(mutator, slot)));
        return IntStream.concat(IntStream.range(0, roots.globals()).map(roots::global), slots)
                .toArray();
    }
}
