package io.tricolour.hunt.internal;

import io.tricolour.core.Mutator;
import io.tricolour.explorer.internal.scenario.Action;
import io.tricolour.explorer.internal.scenario.Place;
import java.util.List;
import java.util.stream.IntStream;

/** How a round's program is written as a scenario. Locals are named in the order of their slots. */
final class ProgramNames {
    static final String NUMBER = "n";

    private ProgramNames() {}

    static String thread(int thread) {
        return "t" + (thread + 1);
    }

    static List<String> globals(Round round) {
        return IntStream.range(0, round.globals())
                .mapToObj(ProgramNames::global)
                .toList();
    }

    static String text(Action action) {
        if (action instanceof Action.New made) {
            return local(made.into()) + " = new " + made.fields()
                    + (made.dataWords() == 1 ? "" : " data " + made.dataWords())
                    + (made.value() == 0 ? "" : " value " + made.value());
        } else if (action instanceof Action.Weak weak) {
            return local(weak.into()) + " = weak " + local(weak.target());
        } else if (action instanceof Action.Get get) {
            return local(get.into()) + " = get " + local(get.weak());
        } else if (action instanceof Action.Assign assign) {
            return local(assign.into()) + " = " + local(assign.value());
        } else if (action instanceof Action.Load load) {
            return local(load.into()) + " = " + place(load.place());
        } else if (action instanceof Action.Store store) {
            return place(store.place()) + " = " + local(store.value());
        } else if (action instanceof Action.ReadValue read) {
            return NUMBER + " = " + data(read.base(), read.index());
        } else if (action instanceof Action.WriteValue write) {
            return data(write.base(), write.index()) + " = " + write.value();
        } else if (action instanceof Action.CompareAndSet cas) {
            return NUMBER + " = cas " + place(cas.place()) + " " + local(cas.expected()) + " " + local(cas.value());
        } else if (action instanceof Action.Swap swap) {
            return local(swap.into()) + " = swap " + place(swap.place()) + " " + local(swap.value());
        } else if (action instanceof Action.CopyRange copy) {
            return "copy " + local(copy.to()) + "." + copy.toField() + " " + local(copy.from()) + "." + copy.fromField()
                    + " " + copy.count();
        } else if (action instanceof Action.Same same) {
            return NUMBER + " = same " + local(same.first()) + " " + local(same.second());
        }
        return ((Action.Command) action).label().replace('-', ' ');
    }

    private static String global(int index) {
        return "g" + (index + 1);
    }

    private static String local(int slot) {
        return slot == Mutator.NULL ? "null" : Character.toString('a' + slot);
    }

    private static String data(int base, int index) {
        return local(base) + ".value" + (index == 0 ? "" : "[" + index + "]");
    }

    private static String place(Place place) {
        return place instanceof Place.Field field
                ? local(field.base()) + "." + field.index()
                : global(((Place.Global) place).index());
    }
}
