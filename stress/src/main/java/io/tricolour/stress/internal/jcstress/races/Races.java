package io.tricolour.stress.internal.jcstress.races;

import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.stress.internal.jcstress.Race;
import java.util.List;

/** The named races. */
public final class Races {
    private Races() {}

    public static List<Race> all() {
        return List.of(
                StoreAgainstScan.RACE,
                TwoShaders.RACE,
                PopAgainstSteal.RACE,
                AllocateAgainstSweep.RACE,
                UnparkAgainstHandshake.RACE,
                PublishNewObject.RACE,
                TwoForwarders.RACE,
                HealAgainstStore.RACE,
                CasOnMoved.RACE,
                GetAgainstClearing.RACE,
                StoreAgainstRefinement.RACE,
                ClassicFence.RACE);
    }

    public static Race named(String name) {
        return Spelling.choose("race", name, all(), Race::name);
    }
}
