package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.explorer.internal.memory.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTextTest {
    @Test
    void zeroingAndCopyingTakeAFewLinesAndComeBackWhole() {
        List<Move> moves = new ArrayList<>(List.of(new Move(0, Move.Type.BEGIN, 1)));
        IntStream.range(0, 1000).forEach(word -> moves.add(new Move(0, Move.Type.WRITE, 50 + word)));
        IntStream.range(0, 1000).forEach(word -> {
            moves.add(new Move(1, Move.Type.READ, 50 + word));
            moves.add(new Move(1, Move.Type.WRITE, 5000 + word));
        });

        List<String> lines = ScheduleText.of(moves);

        assertThat(lines)
                .containsExactly("0 begin 1", "0 write 50", "again 1 999", "1 read 50", "1 write 5000", "again 2 1998");
        assertThat(ScheduleText.parse(lines)).isEqualTo(moves);
    }

    @Test
    void aRunOfNothingOrOfTooMuchIsRefused() {
        assertThatThrownBy(() -> ScheduleText.parse(List.of("again 1 70"))).hasMessageContaining("move 1 is not");
        assertThatThrownBy(() -> ScheduleText.parse(List.of("0 write 5", "again 1 999999999")))
                .hasMessageContaining("at most");
    }
}
