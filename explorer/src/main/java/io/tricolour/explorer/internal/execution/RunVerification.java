package io.tricolour.explorer.internal.execution;

import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.verify.Finding;
import io.tricolour.core.internal.verify.IncrementalVerifier;
import io.tricolour.core.internal.verify.Verifier;
import io.tricolour.explorer.internal.memory.Footprint;
import org.jspecify.annotations.Nullable;

/** One run goes only forwards and tells of each write, so each verdict builds on the last. */
record RunVerification(IncrementalVerifier incremental) implements Verification {
    @Override
    public Machine machine() {
        return incremental.machine();
    }

    @Override
    public Verifier verifier() {
        return incremental.verifier();
    }

    @Override
    public @Nullable Finding check() {
        return incremental.check();
    }

    @Override
    public void beforeWrite(int address, long before, long after) {
        incremental.beforeWrite(address, after);
    }

    @Override
    public void beforeFill(int from, int count) {
        incremental.beforeFill(from, count);
    }

    @Override
    public Footprint takeReads() {
        throw new UnsupportedOperationException("only a search notes the verifier's reads");
    }
}
