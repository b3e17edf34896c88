package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Invariant;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Colour;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.EmptyPromise;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.support.internal.results.Verdict;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EmptyPromiseTest {
    @ParameterizedTest
    @CsvSource({
        "no-black-to-white, nothing, isMarking was never true",
        "no-black-to-white, all white, no object that Inspector.colour calls black",
        "no-black-to-white, all excused, isShadePending",
        "no-black-to-white, all black, no reachable object white",
        "no-lost-object, never consistent, isConsistent",
        "to-space-only, nothing, isInFromSpace was never true",
        "one-copy, nothing, no copy was ever seen",
        "collected-in-two-cycles, no objects, forEachObject never visited"
    })
    void anInspectorThatSaysTooLittleEmptiesAPromise(String promise, String says, String reason) {
        Invariant only = Invariant.labelled(promise);
        Programs scenario = new Programs.Given(ScenarioFamilies.scenario("hide-behind-black"));
        CheckResult result = new Check(scenario, saying(says, only), null, Map.of(), MemoryModel.SC, only).run();

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(EmptyPromise.in(List.of(result)))
                .singleElement()
                .extracting(EmptyPromise::message)
                .asString()
                .contains("toy promises " + promise, reason);
    }

    @ParameterizedTest
    @CsvSource({"newborn, 1", "watched-cycle, 0"})
    void inspectionAloneNeedsAProgramThatInspects(String name, int empty) {
        Programs scenario = new Programs.Given(ScenarioFamilies.scenario(name));
        Check check = new Check(
                scenario, CollectorType.named("cheney"), null, Map.of(), MemoryModel.SC, Invariant.SAFE_INSPECTION);

        assertThat(EmptyPromise.in(List.of(check.run()))).hasSize(empty);
    }

    static List<String> collectors() {
        return CollectorType.all().stream().map(CollectorType::name).toList();
    }

    @ParameterizedTest
    @MethodSource("collectors")
    @Tag("long")
    void noBuiltInCollectorHasOne(String collector) {
        CheckResult result =
                check("hide-behind-black", CollectorType.named(collector)).run();

        assertThat(result.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(EmptyPromise.in(List.of(result))).isEmpty();
    }

    @Test
    void aSearchThatWasCutShortShowsNone() {
        Check check = check("hide-behind-black", saying("nothing", Invariant.ONE_COPY));

        assertThat(EmptyPromise.in(List.of(check.run(), check.run(1, states -> {}))))
                .isEmpty();
    }

    private static CollectorType saying(String says, Invariant promise) {
        return Toy.type(environment -> new Toy(environment) {
            @Override
            public Set<Invariant> promises() {
                return EnumSet.of(promise);
            }

            @Override
            public boolean isConsistent() {
                return !says.equals("never consistent");
            }

            @Override
            public boolean isMarking() {
                return says.startsWith("all");
            }

            @Override
            public Colour colour(int object) {
                return says.equals("all white") ? Colour.WHITE : Colour.BLACK;
            }

            @Override
            public boolean isShadePending(int address) {
                return says.equals("all excused");
            }

            @Override
            public void forEachObject(IntConsumer visitor) {
                if (!says.equals("no objects")) {
                    super.forEachObject(visitor);
                }
            }
        });
    }

    private static Check check(String scenario, CollectorType collector) {
        return Check.of(ScenarioFamilies.scenario(scenario), collector, MemoryModel.SC);
    }
}
