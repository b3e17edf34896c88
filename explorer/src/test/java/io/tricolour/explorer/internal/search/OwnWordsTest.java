package io.tricolour.explorer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.HeapView;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.OwnInvariant;
import io.tricolour.core.spi.Step;
import io.tricolour.core.spi.Worker;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.check.EmptyPromise;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.support.internal.results.Verdict;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A collector's own invariants, notes and names. */
class OwnWordsTest {
    /** No other actor touches the card, so only the invariant's reads can keep the step from being taken whole. */
    @ParameterizedTest
    @EnumSource(MemoryModel.class)
    void aStateInsideAStepIsCheckedAndToldInTheCollectorsWords(MemoryModel memory) {
        CheckResult result = check(
                "clean-card",
                memory,
                (toy, heap) -> heap.require(heap.memory().loadPlain(toy.spare) == 0, "{word} is dirty", toy.spare));

        assertThat(result.summary()).isEqualTo("clean-card: spare[0] is dirty.");
        assertThat(result.storyText(false)).contains("leaves card 3\n").doesNotContain("cleans");
        assertThat(result.storyText(true)).contains("spare[0]: clean -> dirty");
    }

    @Test
    void aReferenceThatIsToBlameHasItsPath() {
        CheckResult result = check(
                "no-field-while-dirty",
                MemoryModel.SC,
                (toy, heap) -> heap.forEachReference((holder, address, word, target) -> heap.require(
                        holder == 0 || heap.memory().loadPlain(toy.spare) == 0,
                        "{word} leads to {object}",
                        address,
                        target)));

        assertThat(result.summary()).matches("no-field-while-dirty: \\w+\\.0 leads to prize\\. Path: .* -> prize");
        assertThat(result.story().offending().field()).isZero();
    }

    @Test
    void oneThatNeverAppliesIsAnEmptyPromise() {
        CheckResult idle = check("idle", MemoryModel.SC, (toy, heap) -> {});
        CheckResult brief = check("brief", MemoryModel.SC, (toy, heap) -> {
            if (heap.memory().loadPlain(toy.spare) != 0) {
                heap.forEachObject(object -> heap.require(heap.isReachable(object), "{object} is not", object));
            }
        });

        assertThat(List.of(idle.verdict(), brief.verdict())).containsOnly(Verdict.SAFE);
        assertThat(EmptyPromise.in(List.of(idle)))
                .extracting(EmptyPromise::message)
                .containsExactly("toy promises idle, which never applied: it never called HeapView.require");
        assertThat(EmptyPromise.in(List.of(brief))).isEmpty();
    }

    @Test
    void theViewIsOnlyForReading() {
        CheckResult result =
                check("meddler", MemoryModel.SC, (toy, heap) -> heap.memory().storePlain(toy.spare, 1));

        assertThat(result.summary()).contains("collector-exception", "meddler wrote to word");
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-lost-object", "heap-exhausted", "own", "Two words", ""})
    void aNameThatIsTakenOrIllFormedIsRefused(String name) {
        assertThatThrownBy(() -> check(name, MemoryModel.SC, (toy, heap) -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("named '" + name + "'");
    }

    private static CheckResult check(String name, MemoryModel memory, BiConsumer<Toy, HeapView> invariant) {
        CollectorType type = Toy.type(environment -> new Toy(environment) {
            @Override
            public List<OwnInvariant> ownInvariants() {
                return List.of(new OwnInvariant(name, "for tests", heap -> invariant.accept(this, heap)));
            }

            @Override
            public String show(int address, long value) {
                return address != spare ? "" : value == 0 ? "clean" : "dirty";
            }

            @Override
            public Worker newWorker(Host host) {
                return worker(() -> {
                    memory.storePlain(spare, 1);
                    host.note("leaves card {}", 3);
                    memory.storePlain(spare, 0);
                    host.note("cleans card {}", 3);
                    return Step.CYCLE_DONE;
                });
            }
        });
        return Check.of(ScenarioFamilies.scenario("hide-behind-black"), type, memory)
                .run();
    }
}
