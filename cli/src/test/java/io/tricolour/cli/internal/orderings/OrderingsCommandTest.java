package io.tricolour.cli.internal.orderings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.cli.internal.Cli;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class OrderingsCommandTest {
    @Test
    void tellsNeededFromNotShownAndUnreached() {
        Cli run = orderings("numbers-in-order --site MutatorContext.java --site BarrierMutator.loadWeak --json");

        assertThat(run.exit()).isZero();
        assertThat(sites(run))
                .contains(
                        "readData loadAcquire needed",
                        "writeData storeRelease needed",
                        "store storeRelease not-shown",
                        "loadWeak loadAcquire unreached");
        assertThat(run.json().get("sites")).allSatisfy(site -> {
            assertThat(site.get("file").asText()).endsWith(".java");
            assertThat(site.get("line").asInt()).isPositive();
        });
    }

    @Test
    void aPlainAnswerToAHandshakeHasAStoryThatNamesIt() {
        JsonNode site = orderings("hand-over --site HandshakeMutator.acknowledge --stories --json")
                .json()
                .at("/sites/0");

        assertThat(site.get("verdict").asText()).isEqualTo("needed");
        assertThat(site.get("scenario").asText()).isEqualTo("hand-over");
        assertThat(site.at("/violation/reorderings/0/remedy").asText())
                .contains("storeRelease at HandshakeMutator.acknowledge(HandshakeMutator.java:" + site.get("line"));
    }

    @Test
    void theMarkerMustAcquireTheHeaderOfAnObjectThatIsZeroedInSlices() {
        for (String scenario : List.of("sliced", "sliced-long")) {
            assertThat(sites(orderings(scenario + " --site Marker.scan --json")))
                    .contains("scan loadAcquire needed");
        }
    }

    @Test
    void aRootMustBeReleasedToACollectorThatSawItsThreadParked() {
        Cli run = Cli.run(
                "orderings root-after-unpark --collector design -o newborn=white --site MarkSweepMutator.setRoot --json"
                        .split(" "));

        assertThat(sites(run)).containsExactly("setRoot storeRelease needed");
    }

    @Test
    void aRetreatingBarrierNeedsTheMarkersLoadsInOneOrderWithItsShade() {
        Cli run = Cli.run(
                "orderings insert-old-copy-last --collector steele --site Marker.shadeFields --json".split(" "));

        assertThat(sites(run)).containsExactly("shadeFields loadVolatile needed");
    }

    @Test
    void theCardBarrierNeedsItsFence() {
        Cli run = Cli.run("orderings card-dirty-already --collector sticky --site CardTable.java --json".split(" "));

        assertThat(sites(run)).anyMatch(site -> site.endsWith(" fence needed"));
    }

    @Test
    void theOwnersPopNeedsItsFence() {
        assertThat(sites(orderings("two-workers -o workers=2 --site WorkDeque.pop --json")))
                .contains("pop fence needed");
    }

    @Test
    void anAcquireOfAnotherWordDoesNotStandInForThatOfTheRequest() {
        assertThat(sites(orderings("hide-by-copy --site HandshakeMutator.answer --json")))
                .contains("answer loadAcquire needed");
    }

    @Test
    void theShardsShareOutTheSites() {
        List<String> parts = new ArrayList<>(sites(orderings("newborn --shard 1/2 --json")));
        parts.addAll(sites(orderings("newborn --shard 2/2 --json")));

        assertThat(parts).isNotEmpty().containsExactlyInAnyOrderElementsOf(sites(orderings("newborn --json")));
    }

    @Test
    void aCollectorThatFailsAsItStandsGetsNoVerdicts() {
        Cli run = orderings("newborn --fault allocate-white --json");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(sites(run)).isEmpty();
        assertThat(run.json().at("/failures/0/violation/invariant").asText()).isEqualTo("no-lost-object");
    }

    @Test
    void aSearchCutShortClearsNoSite() {
        Cli run = orderings("newborn --max-states 10 --json");

        assertThat(run.exit()).isEqualTo(3);
        assertThat(sites(run)).isNotEmpty().allMatch(site -> site.endsWith(" inconclusive"));
    }

    @Test
    void aShardWithNoSiteIsInconclusive() {
        Cli run = orderings("newborn --site HandshakeMutator.acknowledge --shard 9/9");

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.out()).contains("no site in this selection");
    }

    @Test
    void aPlaceWithNoSiteIsBadInput() {
        Cli run = orderings("newborn --site Nowhere.java");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("Nowhere.java").hasLineCount(1);
    }

    private static Cli orderings(String arguments) {
        return Cli.run(("orderings --collector dijkstra " + arguments).split(" "));
    }

    private static List<String> sites(Cli run) {
        return run.json()
                .get("sites")
                .valueStream()
                .map(site -> String.join(
                        " ",
                        site.get("method").asText(),
                        site.get("access").asText(),
                        site.get("verdict").asText()))
                .toList();
    }
}
