package io.tricolour.stress.internal.jcstress.races;

import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.stress.internal.jcstress.Race;
import java.util.List;

/** The named races. */
public final class Races {
    private Races() {}

    public static List<Race> all() {
        return List.of(
                MarkingRaces.StoreAgainstScan.RACE,
                MarkingRaces.TwoShaders.RACE,
                PartRaces.PopAgainstSteal.RACE,
                LifetimeRaces.AllocateAgainstSweep.RACE,
                PartRaces.UnparkAgainstHandshake.RACE,
                LifetimeRaces.PublishNewObject.RACE,
                MovingRaces.TwoForwarders.RACE,
                MovingRaces.HealAgainstStore.RACE,
                MovingRaces.CasOnMoved.RACE,
                LifetimeRaces.GetAgainstClearing.RACE,
                LifetimeRaces.StoreAgainstRefinement.RACE,
                MarkingRaces.ClassicFence.RACE);
    }

    public static Race named(String name) {
        return Spelling.choose("race", name, all(), Race::name);
    }
}
