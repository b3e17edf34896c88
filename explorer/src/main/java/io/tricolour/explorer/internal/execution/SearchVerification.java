package io.tricolour.explorer.internal.execution;

import io.tricolour.core.Census;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.explorer.internal.memory.Footprint;
import io.tricolour.explorer.internal.memory.WatchedMemory;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A search jumps from state to state, so each gets a whole check, whose reads and evidence are noted. */
final class SearchVerification implements Verification {
    private final Footprint.Builder reads;
    private final Machine machine;
    private final Verifier verifier;
    private final EvidenceWatch evidence;

    SearchVerification(HeapSpec spec, long[] words, Set<Promise> invariants) {
        this.reads = new Footprint.Builder(words.length);
        this.machine = Machine.on(spec, new WatchedMemory(words, reads));
        this.verifier = new Verifier(machine, invariants);
        this.evidence = new EvidenceWatch(spec, words, invariants);
    }

    @Override
    public Machine machine() {
        return machine;
    }

    @Override
    public Verifier verifier() {
        return verifier;
    }

    @Override
    public @Nullable Finding check() {
        reads.take();
        Finding finding = verifier.check();
        if (finding == null) {
            evidence.ofMemory(verifier);
        }
        return finding;
    }

    @Override
    public void beforeWrite(int address, long before, long after) {
        evidence.ofWrite(address, before, after);
    }

    @Override
    public void countedLeftovers(Census census) {
        evidence.ofLeftovers(census);
    }

    @Override
    public Set<Evidence> evidence() {
        Set<Evidence> seen = new HashSet<>(evidence.seen());
        verifier.applied().forEach(own -> seen.add(new Evidence.Applied(own)));
        return seen;
    }

    @Override
    public Footprint takeReads() {
        return reads.take();
    }
}
