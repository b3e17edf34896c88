package io.tricolour.concurrent.internal.baker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapBuilder;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.Mutator;
import io.tricolour.core.spi.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BakerTest {
    private static HeapBuilder heap(long bytes, boolean thread) {
        return Heap.builder("baker")
                .bytes(bytes)
                .option("thread", Boolean.toString(thread))
                .slots(ShadowedProgram.SLOTS);
    }

    @ParameterizedTest
    @CsvSource({"true,8,8192", "true,0,8192", "true,2,1", "false,8,8192", "false,0,64", "false,1,1"})
    void racingMutatorsComputeWhatAJavaGraphDoes(boolean thread, String pace, String slice) {
        HeapBuilder builder = heap(256 << 10, thread).option("pace", pace).option("slice", slice);
        try (Heap heap = builder.mutators(3).verify(true).build()) {
            List<CompletableFuture<Void>> threads = new ArrayList<>();
            for (int seed = 0; seed < 3; seed++) {
                int ownSeed = seed;
                threads.add(CompletableFuture.runAsync(
                        () -> {
                            try (Mutator mutator = heap.attach()) {
                                ShadowedProgram program = new ShadowedProgram(mutator, ownSeed, 160);
                                program.run(15_000);
                                program.checkChains();
                            }
                        },
                        task -> new Thread(task).start()));
            }
            threads.forEach(CompletableFuture::join);
            assertThat(heap.statistics().collections()).isGreaterThan(3);
            heap.collect();
            assertThat(heap.census().heldObjects()).isZero();
            assertThat(heap.statistics().usedBytes()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"true,6", "true,32", "true,200", "false,6", "false,32", "false,200"})
    void aFullHeapKeepsItsObjectsAndWorksAgainOnceTheyAreDropped(boolean thread, int largest) {
        try (Heap heap = heap(64 << 10, thread)
                        .option("block", "1k")
                        .mutators(1)
                        .verify(true)
                        .build();
                Mutator mutator = heap.attach()) {
            ShadowedProgram program = new ShadowedProgram(mutator, largest, largest);
            for (int round = 1; round <= 3; round++) {
                program.fillHeap();
                program.checkChains();
                heap.collect();
                assertThat(heap.census().heldObjects()).isEqualTo(program.reachableObjects());
                program.dropAll();
                program.run(1000);
                assertThat(program.exhaustions()).isEqualTo(round);
            }
        }
    }

    /** No scenario gets here: slices of several fields take more work than the explorer can interleave. */
    @ParameterizedTest
    @ValueSource(strings = {"200", "300", "400", "500"})
    void anAssistThatEndsInsideASliceLeavesTheRestToBeScanned(String slice) {
        int fields = 1000;
        try (Heap heap = heap(256 << 10, false)
                        .option("slice", slice)
                        .mutators(1)
                        .verify(true)
                        .build();
                Mutator mutator = heap.attach()) {
            mutator.allocate(0, fields, 0);
            for (int field = 0; field < fields; field++) {
                mutator.allocate(1, 0, 1);
                mutator.store(0, field, 1);
            }
            while (heap.statistics().collections() < 2) {
                mutator.allocate(1, 0, 3);
            }
            mutator.move(1, Mutator.NULL);
            heap.collect();
            heap.collect();

            assertThat(heap.census().heldObjects()).isEqualTo(1 + fields);
        }
    }

    @Test
    void tinyObjectsCanFillNearlyHalfOfTheHeap() {
        try (Heap heap = heap(2 << 20, false).mutators(1).build();
                Mutator mutator = heap.attach()) {
            assertThatThrownBy(() -> {
                        while (true) {
                            mutator.allocate(1, 1, 2);
                            mutator.store(1, 0, 0);
                            mutator.move(0, 1);
                        }
                    })
                    .isInstanceOf(HeapExhaustedException.class);
            assertThat(heap.census().reachableBytes()).isBetween((2L << 20) * 46 / 100, 1L << 20);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLargeObjectNeedsNoCopyReserveAndIsNeverCopied(boolean thread) {
        int words = (1 << 20) / Long.BYTES * 9 / 10;
        try (Heap heap = heap(1 << 20, thread).mutators(1).verify(true).build();
                Mutator mutator = heap.attach()) {
            for (int round = 0; round < 3; round++) {
                mutator.move(0, Mutator.NULL);
                mutator.allocate(0, 0, words);
                assertThat(mutator.readData(0, words - 1)).isZero();
                mutator.writeData(0, words - 1, 7);
                heap.collect();
                assertThat(mutator.readData(0, words - 1)).isEqualTo(7);
            }
            assertThat(heap.statistics().counters()).containsEntry(HeapStatistics.WORDS_COPIED, 0L);
            assertThatThrownBy(() -> mutator.allocate(1, Header.MAX_COUNT, Header.MAX_COUNT))
                    .isInstanceOf(HeapExhaustedException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {8, 64, 1024})
    void aHeapWithNoRoomBeyondItsReserveIsExhaustedAtOnce(long bytes) {
        try (Heap heap = heap(bytes, true).build();
                Mutator mutator = heap.attach()) {
            assertThatThrownBy(() -> mutator.allocate(0, 0, 0)).isInstanceOf(HeapExhaustedException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "block,96,power of two",
        "block,8,block must be a size",
        "block,64,too small for this heap",
        "large,1m,large must be a size",
        "pace,-1,pace must be a whole number",
        "trigger,101,trigger must be a whole number",
        "slice,0,slice must be a whole number",
        "thread,no,thread value"
    })
    void aBadOptionIsRefusedByName(String name, String value, String message) {
        assertThatThrownBy(() -> heap(128 << 20, true).option(name, value).build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
