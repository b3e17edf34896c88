package io.tricolour.stress.internal.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.concurrent.internal.baker.BakerParts;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.ForwardingMemory;
import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.stress.internal.jcstress.Weakening;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Misbehaving;
import io.tricolour.stress.internal.windows.Fixture;
import io.tricolour.support.internal.results.Verdict;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each check has a case that it must fail. The model checker is deterministic, so none of them is left to chance. */
class LincheckTest {
    private static final Effort SLIGHT = new Effort(1, 0.1);
    private static final Effort AMPLE = new Effort(1, 3);
    private static final String LINCHECKS_TRACE = "validate(): Rejected";

    @Test
    void dijkstraKeepsBlackFromPointingToWhite() {
        Findings findings = run(BuiltInScenarios.named("hide-behind-black"), CollectorType.named("dijkstra"), SLIGHT);

        assertThat(findings.verdict()).isEqualTo(Verdict.SAFE);
        assertThat(findings.samples()).isGreaterThan(100);
    }

    /** All but the first need a switch in the middle of a step. */
    @ParameterizedTest
    @CsvSource({
        "dijkstra, no-barrier, hide-behind-black, NO_BLACK_TO_WHITE",
        "dijkstra, store-then-shade, hide-behind-black, NO_BLACK_TO_WHITE",
        "baker, heal-without-cas, store-while-scanning, FORBIDDEN_OUTCOME"
    })
    @Tag("long")
    void lincheckItselfFindsAFault(String collector, String fault, String scenario, Invariant invariant) {
        Findings findings = run(BuiltInScenarios.named(scenario), Faults.resolve(collector, fault), AMPLE);

        assertViolated(findings, invariant);
        assertThat(findings.problem().detail()).contains("When the race begins", LINCHECKS_TRACE);
    }

    @Test
    void anOutcomeThatTheScenarioForbidsIsAViolation() {
        Scenario scenario = ScenarioParser.parse("mine", "mine.gc", """
                thread only:
                  x = new 0 value 3
                  n = x.value
                forbid only.n=3
                """);

        Findings findings = run(scenario, CollectorType.named("baker"), SLIGHT);

        assertViolated(findings, Invariant.FORBIDDEN_OUTCOME);
        assertThat(findings.problem().message()).contains("mine.gc:4");
    }

    @Test
    void aCollectorThatThrowsIsInconclusive() {
        Findings findings = run(BuiltInScenarios.named("hand-over"), Misbehaving.THROWS, SLIGHT);

        assertThat(findings.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(findings.problem().message()).contains("out of order");
    }

    @Test
    void aCollectorThatWaitsForEverIsADeadlock() {
        assertViolated(run(BuiltInScenarios.named("newborn"), Misbehaving.HANGS, SLIGHT), Invariant.NO_DEADLOCK);
    }

    @Test
    @Tag("long")
    void aLostStoreIsNotLinearizable() {
        assertViolated(
                LinearizabilityCheck.modelCheck(Faults.resolve("baker", "heal-without-cas"), Map.of(), AMPLE),
                Invariant.FORBIDDEN_OUTCOME);
    }

    @Test
    @Tag("long")
    void aSpinLockIsNotObstructionFree() {
        Findings findings = ProgressCheck.run(Misbehaving.LOCKS, Map.of(), AMPLE);

        assertViolated(findings, Invariant.NO_DEADLOCK);
        assertThat(findings.problem().detail()).contains("non-blocking");
    }

    @Test
    @Tag("long")
    void norIsALockInTheDefaultAssists() {
        Findings findings = ProgressCheck.runAssists(Misbehaving.LOCKS_ASSISTS, Map.of(), Effort.USUAL);

        assertViolated(findings, Invariant.NO_DEADLOCK);
        assertThat(findings.problem().detail()).contains("non-blocking");
    }

    @Test
    void thePoolsNeedTheirAtomics() {
        PartChecks parts = new PartChecks(Effort.USUAL, Weakening::splitAtomics);

        assertViolated(parts.greyList(), Invariant.NO_LOST_OBJECT);
        assertViolated(parts.freeBlocks(), Invariant.NO_LOST_OBJECT);
        assertViolated(parts.blockTable(), Invariant.NO_LOST_OBJECT);
    }

    @Test
    void theHandshakeNeedsAThreadToSayThatItIsJoining() {
        PartChecks parts = new PartChecks(Effort.USUAL, LincheckTest::withoutJoining);

        assertViolated(parts.softHandshake(), Invariant.FORBIDDEN_OUTCOME);
        assertViolated(parts.stoppingHandshake(), Invariant.FORBIDDEN_OUTCOME);
    }

    @ParameterizedTest
    @CsvSource({
        "forward-without-cas, ONE_COPY",
        "publish-before-copy, FORBIDDEN_OUTCOME",
        "heal-without-cas, FORBIDDEN_OUTCOME"
    })
    void forwardingAloneShowsItsFaults(String fault, Invariant invariant) {
        FaultyType faulty = (FaultyType) Faults.resolve("baker", fault);

        assertViolated(
                new PartChecks(Effort.USUAL, memory -> memory)
                        .forwarding((BakerParts) faulty.fault().create()),
                invariant);
    }

    /** Drops the one volatile store that a mutator makes. */
    private static Memory withoutJoining(Memory memory) {
        return new ForwardingMemory(memory) {
            @Override
            public void storeVolatile(int address, long value) {
                long joining = 2;
                if (value != joining) {
                    target.storeVolatile(address, value);
                }
            }
        };
    }

    private static Findings run(Scenario scenario, CollectorType collector, Effort effort) {
        return ScenarioCheck.run(Fixture.of(scenario, collector, Map.of()), effort);
    }

    private static void assertViolated(Findings findings, Invariant invariant) {
        assertThat(findings.problem()).isNotNull();
        assertThat(findings.problem().invariant())
                .as(findings.problem().toString())
                .isEqualTo(invariant);
    }
}
