package io.tricolour.cli.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.BadInputException;
import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Invariant;
import io.tricolour.core.ViolationException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void colourAndProgressEachNeedTheirOwnTerminal() {
        assertThat(Terminal.of(true, false, Map.of())).isEqualTo(new Terminal(true, false));
        assertThat(Terminal.of(false, true, Map.of())).isEqualTo(new Terminal(false, true));
        assertThat(Terminal.of(true, true, Map.of("NO_COLOR", "1"))).isEqualTo(new Terminal(false, true));
        assertThat(Terminal.of(true, true, Map.of("NO_COLOR", ""))).isEqualTo(new Terminal(true, true));
        assertThat(Terminal.of(true, true, Map.of("TERM", "dumb"))).isEqualTo(Terminal.NONE);
    }

    @Test
    void progressIsErasedFromATerminalAndAbsentElsewhere() {
        console(Terminal.NONE).progress("job").close();
        assertThat(err.toString()).isEmpty();
        console(new Terminal(false, true)).progress("job").close();
        assertThat(err.toString()).endsWith("\r\033[K\r");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void columnsLineUpWhateverTheColours() {
        Console console = console(new Terminal(true, false));
        console.print(new Table("name", "n")
                .alignRight(1)
                .row(console.good("ok"), 100)
                .row("short"));
        assertThat(out.toString()).contains("\033[1;32mok");
        assertThat(out.toString().replaceAll("\\e\\[[0-9;]*m", "")).isEqualTo("name     n\nok     100\nshort\n");
    }

    @Test
    void usersTextCannotDriveTheTerminal() {
        console(Terminal.NONE).println("a\033[2J\rb\033[31m");
        assertThat(out.toString()).isEqualTo("a?[2J?b?[31m\n");
    }

    @Test
    void jsonIsOneValidObjectInAscii() throws IOException {
        Console console = console(Terminal.NONE);
        console.setJson(true);
        ObjectNode document = Json.document()
                .put("text", "é\"\n\u007f")
                .put("nan", Double.NaN)
                .put("small", 1e-9);
        document.putPOJO("list", List.of(1, 2)).put("big", Long.MAX_VALUE);
        console.println("not JSON");
        console.print(document);
        console.report(new Failure(ExitCode.BAD_INPUT, "late"));

        assertThat(out.toString()).matches("\\p{ASCII}+").doesNotContain("not JSON", "late");
        assertThat(new ObjectMapper().readTree(out.toString()))
                .hasToString("{\"schema\":1,\"text\":\"é\\\"\\n\u007f\",\"nan\":null,\"small\":1.0E-9,\"list\":[1,2],"
                        + "\"big\":9223372036854775807}");
        assertThat(err.toString()).isEqualTo("tricolour: late\n");
    }

    @Test
    void eachFailureHasItsExitCodeEvenInsideAWrapper() {
        Map<Throwable, Integer> codes = Map.of(
                new ViolationException(Invariant.ONE_COPY, "two"), 1,
                new BadInputException("file", 1, "wrong"), 2,
                new IllegalArgumentException("a bug"), 3,
                new OutOfMemoryError("Java heap space"), 3,
                new AssertionError(), 3,
                new HeapExhaustedException(8, 16, 16), 4);
        codes.forEach((thrown, code) -> {
            assertThat(Failure.of(thrown).exit().code()).isEqualTo(code);
            assertThat(Failure.of(new CompletionException(thrown)).exit().code())
                    .isEqualTo(code);
        });
    }

    private Console console(Terminal terminal) {
        return new Console(new PrintWriter(out), new PrintWriter(err), terminal);
    }
}
