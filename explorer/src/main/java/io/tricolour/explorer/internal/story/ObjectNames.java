package io.tricolour.explorer.internal.story;

import io.tricolour.core.internal.machine.Layout;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Names;
import io.tricolour.core.internal.verify.References;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import io.tricolour.core.spi.Roots;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who is at which address. The program names an object, and each copy of it gains a prime: {@code a'}. */
final class ObjectNames implements Names {
    /** One copy of one object. It keeps its address after it is freed, until another takes that. */
    static final class Member {
        final int id;
        final String name;
        int address;
        /** Its header without the flags, or 0 while that has not been seen in memory. */
        long shape;

        boolean freed;

        /** Where the inspector last said that it has moved to, or 0. */
        int copy;

        /** Where the references to it have come to lead, by a forwarding that only their decoding shows; or 0. */
        int relocatedTo;

        /** Whether it is known only by its address. */
        boolean unnamed;

        Member(int id, String name, int address) {
            this.id = id;
            this.name = name;
            this.address = address;
        }
    }

    // Where collectors keep a colour, a count or a forwarding pointer.
    private static final int MOST_WORDS_BEFORE_A_HEADER = 2;

    private static final Pattern ADDRESS = Pattern.compile("(?:object )?@(\\d{1,9})");

    private final ProgramText program;
    private final Layout layout;
    private final Roots roots;
    private final References references;
    private final Inspector inspector;
    private final String[] threadOfMutator;
    private final Map<Integer, Member> byAddress = new TreeMap<>();
    private final Set<String> namesTaken = new HashSet<>();

    ObjectNames(ProgramText program, Machine machine) {
        this.program = program;
        this.layout = machine.layout();
        this.references = new References(machine);
        this.inspector = machine.collector().inspector();
        this.roots = layout.roots();
        this.threadOfMutator = new String[roots.mutators()];
        Arrays.fill(threadOfMutator, "");
    }

    /** Notes that this thread has this mutator's slots from now on. */
    void nameThread(int mutator, String thread) {
        threadOfMutator[mutator] = thread;
    }

    String thread(int mutator) {
        return threadOfMutator[mutator];
    }

    Collection<Member> members() {
        return byAddress.values();
    }

    @Nullable
    Member at(long address) {
        return layout.isInHeap(address) ? byAddress.get((int) address) : null;
    }

    /** The address that this word means in this root or field. */
    long decode(int place, long word) {
        return references.decodeAny(place, word);
    }

    boolean areEncoded() {
        return references.areEncoded();
    }

    void born(int address, String local) {
        int attempt = 1;
        String name;
        do {
            name = program.objectName(local, attempt++);
        } while (namesTaken.contains(name));
        add(name, address);
    }

    void copied(Member original, int address) {
        String name = original.name;
        while (namesTaken.contains(name)) {
            name += "'";
        }
        add(name, address);
    }

    /** Stands in for whatever a wild reference leads to. */
    Member stranger(long reference) {
        Member known = byAddress.get((int) reference);
        if (known != null) {
            return known;
        }
        Member stranger = new Member(namesTaken.size(), object((int) reference), (int) reference);
        stranger.freed = true;
        stranger.unnamed = true;
        namesTaken.add("?" + stranger.id);
        byAddress.put(stranger.address, stranger);
        return stranger;
    }

    /** Gives these members new addresses, all at once, and forgets whoever was there. */
    void move(Map<Member, Integer> addresses) {
        byAddress.values().removeAll(addresses.keySet());
        addresses.forEach((member, address) -> {
            member.address = address;
            byAddress.put(address, member);
        });
    }

    @Override
    public String object(int address) {
        Member member = byAddress.get(address);
        if (member != null) {
            return member.name;
        }
        return address == (int) Header.POISON ? "(poison)" : "@" + address;
    }

    @Override
    public String root(int address) {
        int offset = address - roots.firstSlot();
        if (offset < 0) {
            return program.global(address - roots.firstGlobal());
        }
        String thread = thread(offset / roots.stride());
        return thread.isEmpty()
                ? Names.numbered(roots).root(address)
                : thread + "." + program.local(thread, offset % roots.stride());
    }

    /** The name of the root or the field at this address; null if the word holds no reference. */
    @Nullable
    String place(int address) {
        if (address >= roots.firstGlobal() && address < roots.slot(roots.mutators(), 0)) {
            return root(address);
        }
        Member holder = holderOf(address);
        if (holder != null && Header.isWeak(holder.shape) && address == Header.target(holder.address)) {
            return holder.name + ".target";
        }
        int field = holder == null ? -1 : address - Header.field(holder.address, 0);
        return holder != null && field >= 0 && field < Header.fields(holder.shape) ? holder.name + "." + field : null;
    }

    /** This reference in the root or the field at this address; null if the word is neither. */
    Story.@Nullable Pointer pointer(int address, long reference) {
        if (place(address) == null) {
            return null;
        }
        Member holder = holderOf(address);
        Member target = at(decode(address, reference));
        Integer id = target == null ? null : target.id;
        return holder == null
                ? new Story.Pointer(root(address), null, null, id)
                : new Story.Pointer(null, holder.id, address - Header.field(holder.address, 0), id);
    }

    @Override
    public String word(int address) {
        String place = place(address);
        if (place != null) {
            return place;
        }
        Member holder = holderOf(address);
        if (holder != null) {
            return holder.name
                    + (address == holder.address ? ".header" : Header.isWeak(holder.shape) ? ".link" : ".value");
        }
        for (int before = 1; before <= MOST_WORDS_BEFORE_A_HEADER && layout.isInHeap(address); before++) {
            Member owner = at((long) address + before);
            if (owner != null && !owner.freed) {
                return owner.name + ".header[-" + before + "]";
            }
        }
        return regionOf(layout, address)
                .map(region -> region.name() + (region.words() == 1 ? "" : "[" + (address - region.base()) + "]"))
                .orElse("word " + address);
    }

    static Optional<Layout.Region> regionOf(Layout layout, int address) {
        return layout.regions().stream()
                .filter(region -> address >= region.base() && address < region.base() + region.words())
                .findFirst();
    }

    /** The text with a name for each {@code @12}. */
    String inUsersNames(String text) {
        return ADDRESS.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(object(Integer.parseInt(found.group(1)))));
    }

    /** What the collector {@linkplain Inspector#show calls} this value. A story must not fail on a word of garbage. */
    String shown(int address, long value) {
        try {
            return value == Header.POISON || address >= layout.words()
                    ? ""
                    : inUsersNames(inspector.show(address, value));
        } catch (RuntimeException | AssertionError garbage) {
            return "";
        }
    }

    String reference(int place, long word) {
        long address = decode(place, word);
        return address == 0 ? "null" : object((int) address);
    }

    private @Nullable Member holderOf(int address) {
        return members().stream()
                .filter(member -> !member.freed && member.shape != 0)
                .filter(member -> address >= member.address && address < member.address + Header.words(member.shape))
                .findFirst()
                .orElse(null);
    }

    private void add(String name, int address) {
        byAddress.put(address, new Member(namesTaken.size(), name, address));
        namesTaken.add(name);
    }
}
