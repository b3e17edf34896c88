package io.tricolour.baselines.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Heap;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Mutator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    @ParameterizedTest
    @CsvSource({
        "mark-sweep marker=stak,stack",
        "mark-sweep block=24,power of two",
        "mark-sweep depth=0,depth must be",
        "cheney page=0,page must be",
        "cheney immortal-after=17,from 1 to 16",
        "cheney large-area=1k,unless large is set",
        "cheney semispace=5k,semispace must be",
        "cheney large=1k large-area=6k immortal-after=1 static-area=6k,larger than the heap",
        "cheney closures=7:0,needs order=stackless",
        "cheney order=stackless closures=0:1,a code above 0",
        "cheney order=stackless closures=7:a,not '7:a'",
        "cheney order=stackless closures=7:0/7:1,code 7 twice",
        "lang-dupont segments=1,segments must be",
        "generational nursery=4k,nursery must be",
        "refcount cycles=yes,trace"
    })
    void refusesWhatCannotWork(String setting, String message) {
        assertThatThrownBy(Heaps.builder(setting, 1024)::build)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mark-sweep",
                "mark-sweep allocator=best-fit",
                "mark-sweep allocator=quick-fit",
                "mark-sweep allocator=oberon",
                "mark-sweep marker=oberon",
                "cheney order=hierarchical large=16 immortal-after=1",
                "baker-lists",
                "mark-compact",
                "lang-dupont",
                "generational",
                "refcount"
            })
    void theTiniestHeapsFillCleanly(String setting) {
        for (int words = 1; words <= 12; words++) {
            try (Heap heap = Heaps.verified(setting, words);
                    Mutator mutator = heap.attach()) {
                assertThatThrownBy(() -> Heaps.prepend(mutator, 7)).isInstanceOf(HeapExhaustedException.class);
                assertThat(heap.census().heldBytes()).isLessThanOrEqualTo(8L * words);
            }
        }
    }
}
