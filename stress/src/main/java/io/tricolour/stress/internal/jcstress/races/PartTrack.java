package io.tricolour.stress.internal.jcstress.races;

import io.tricolour.core.spi.Environment;
import io.tricolour.stress.internal.jcstress.Track;
import io.tricolour.stress.internal.windows.PartFixture;

/** The track of a race on one part, which each sample builds anew. */
final class PartTrack extends Track {
    private final PartFixture fixture;

    PartTrack(PartFixture fixture) {
        this.fixture = fixture;
    }

    Environment newEnvironment() {
        return fixture.newEnvironment();
    }
}
