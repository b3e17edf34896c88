package io.tricolour.explorer.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import io.tricolour.core.Mutator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioParserTest {
    private static final int X = 0;
    private static final int Y = 1;

    @Test
    void readsEveryStatement() {
        Scenario scenario = parse("""
                global g h
                thread t:
                  x = new 2
                  y = new 0 value -7
                  x = null
                  x = y
                  x = h
                  x = y.1
                  g = x
                  y.0 = null
                  x.value = 7
                  n = x.value
                  m = cas y.0 x null
                  x = swap g y
                  copy x y
                  n = same x null
                  park
                  reattach
                  x = new 4000 data 0
                  y = new 0 data 3 value 7
                  y.value[2] = 7
                  n = y.VALUE[1]
                  copy x.1 y.0 300
                  collect
                  collect wait
                  collect Minor
                  collect full
                  inspect
                """);

        assertThat(actions(scenario))
                .containsExactly(
                        new Action.New(X, 2, 0),
                        new Action.New(Y, 0, -7),
                        new Action.Assign(X, Mutator.NULL),
                        new Action.Assign(X, Y),
                        new Action.Load(X, new Place.Global(1)),
                        new Action.Load(X, new Place.Field(Y, 1)),
                        new Action.Store(new Place.Global(0), X),
                        new Action.Store(new Place.Field(Y, 0), Mutator.NULL),
                        new Action.WriteValue(X, 0, 7),
                        new Action.ReadValue(0, X, 0),
                        new Action.CompareAndSet(1, new Place.Field(Y, 0), X, Mutator.NULL),
                        new Action.Swap(X, new Place.Global(0), Y),
                        new Action.Copy(X, Y),
                        new Action.Same(0, X, Mutator.NULL),
                        Action.Command.PARK,
                        Action.Command.REATTACH,
                        new Action.New(X, 4000, 0, 0),
                        new Action.New(Y, 0, 3, 7),
                        new Action.WriteValue(Y, 2, 7),
                        new Action.ReadValue(0, Y, 1),
                        new Action.CopyRange(X, 1, Y, 0, 300),
                        Action.Command.COLLECT,
                        Action.Command.COLLECT_WAIT,
                        Action.Command.COLLECT_MINOR,
                        Action.Command.COLLECT_FULL,
                        Action.Command.INSPECT);
        assertThat(scenario.cycles()).isEqualTo(2);
    }

    @Test
    void ignoresSpacingCaseOfKeywordsAndOrderOfDeclarations() {
        Scenario tidy = parse("global g\nthread t:\n x = new 1 value 7\n g = x\nfinally:\n x = g\n n = x.value\n");
        Scenario untidy = parse("\uFEFFFORBID Finally.n = 0\r\nTHREAD\tt :\r\nx=NEW 1 Value 7#c\r\n\r\ng\u00A0=x\r"
                + "Finally:\nx =g\nn= x.VALUE\nGlobal g");

        assertThat(actions(untidy)).isEqualTo(actions(tidy));
        assertThat(untidy.forbidden(Map.of("finally.n", 0L))).isPresent();
    }

    @Test
    void localsMayBeNamedLikeDirectives() {
        assertThat(parse("thread t:\n copy = new 1\n room = copy.0\n copy copy room\n value = room.value")
                        .threads()
                        .get(0)
                        .references())
                .containsExactly("copy", "room");
    }

    @Test
    void theKeywordsThatCameLaterAreStillNames() {
        Scenario scenario = parse("global data\nthread collect:\n collect = new 1\n data = collect\n collect = data");

        assertThat(actions(scenario))
                .containsExactly(
                        new Action.New(X, 1, 0),
                        new Action.Store(new Place.Global(0), X),
                        new Action.Load(X, new Place.Global(0)));
    }

    @Test
    void forbidsOnlyAnOutcomeWithAllOfALinesValues() {
        Scenario scenario = parse("thread t:\n a = same null null\n b = same null null\nforbid t.a=0 t.b=1");

        assertThat(scenario.forbidden(Map.of("t.a", 0L, "t.b", 1L)))
                .map(Scenario.Forbid::line)
                .contains(4);
        assertThat(scenario.forbidden(Map.of("t.a", 0L, "t.b", 0L))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            prak                        | unknown statement 'prak'; did you mean 'park'?
            collect major               | 'wait', 'minor' or 'full', not by 'major'
            thraed u:                   | did you mean 'thread'?
            y = nwe 1                   | unknown operation 'nwe'; did you mean 'new'?
            y = prise.0                 | unknown local 'prise'; did you mean 'prize'?
            y = mailbx                  | did you mean 'mailbox'?
            y = swap mailbx null        | unknown global 'mailbx'; did you mean 'mailbox'?
            y = y                       | unknown local 'y'
            y = mailbox.0               | 'mailbox' is not a local; load it into one first
            mailbox = new 1             | must go into a local first
            y = prize.next              | unknown field 'next'
            y = prize.0.0               | unknown field '0.0'
            y = prize.-1                | '-1' is out of range
            prize.0 prize               | expected '=' after 'prize.0'
            y = new                     | the line ends where the number of fields should follow
            y = new 1 value             | the line ends where a value should follow
            y = new 1 valeu 7           | expected 'value', not 'valeu'
            y = new 65537               | must be from 0 to 65536
            y = new 1 data -1           | the number of data words must be from 0
            y = new 1 data 0 value 7    | no data word cannot have a value
            n = prize.value[one]        | a data word must be a whole number
            copy prize.0 prize 1        | a field, such as 'prize.0', is needed here
            copy prize.0 prize.0        | the line ends where the number of fields should follow
            copy prize.value prize.0 1  | a reference field is needed here
            colect                      | did you mean 'collect'?
            prize.value = 1e3           | a value must be a whole number
            prize.value = 9223372036854775808 | is out of range
            n = cas prize.0 null        | the line ends where a local or null should follow
            n = cas prize null null     | 'prize' is a local; a global or a field is needed here
            prize = prize.value         | cannot hold both a reference and a number
            prize.0 = 7                 | '7' is a number; a reference is needed here
            null = prize                | 'null' is a keyword
            park now                    | unexpected 'now'
            cycles 0                    | must be from 1 to 2000
            global mailbox              | declared twice
            thread t:                   | there is a block named 't' already
            thread collector:           | cannot be named 'collector'
            thread u                    | the line ends where ':' should follow
            forbid t.n=1                | unknown number local 't.n'
            option baker pace           | the line ends where '=' should follow
            """)
    void namesTheLineAndTheCause(String line, String cause) {
        assertThatThrownBy(() -> parse("global mailbox\nthread t:\n  prize = new 1\n" + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("test.gc:4: ")
                .hasMessageContaining(cause);
    }

    @Test
    void needsAThreadAndABlockForEachStatement() {
        assertThatThrownBy(() -> parse("")).hasMessageStartingWith("test.gc:1: the scenario has no thread");
        assertThatThrownBy(() -> parse("x = null")).hasMessageStartingWith("test.gc:1: a statement must follow");
    }

    @Test
    void localsEndWithTheirBlock() {
        assertThatThrownBy(() -> parse("setup:\n a = new 1\nthread t:\n b = a.0"))
                .hasMessageStartingWith("test.gc:4: unknown local 'a'");
    }

    @Test
    void takesItsLimitsAndRefusesOneMore() {
        assertLimit("", "thread t%d:", ScenarioParser.MAX_THREADS, "threads");
        assertLimit("thread t:\n", "park # %d", ScenarioParser.MAX_STATEMENTS, "statements");
        assertLimit("thread t:\n", "x%d = null", ScenarioParser.MAX_LOCALS, "locals");
        assertLimit("thread t:\n", "global g%d", ScenarioParser.MAX_GLOBALS, "globals");
        assertLimit("thread t:\n", "# %d", ScenarioParser.MAX_LINES - 1, "lines");
    }

    private static void assertLimit(String head, String line, int limit, String what) {
        assertThat(parse(head + repeat(line, limit)).threads()).isNotEmpty();
        assertThatThrownBy(() -> parse(head + repeat(line, limit + 1)))
                .hasMessageMatching("test.gc:" + (head.lines().count() + limit + 1) + ": .* at most \\d+ " + what);
    }

    private static String repeat(String line, int times) {
        return IntStream.range(0, times)
                .mapToObj(i -> line.replace("%d", Integer.toString(i)))
                .collect(Collectors.joining("\n"));
    }

    private static List<Action> actions(Scenario scenario) {
        return scenario.blocks().stream()
                .flatMap(block -> block.statements().stream())
                .map(Statement::action)
                .toList();
    }

    private static Scenario parse(String text) {
        return ScenarioParser.parse("test", "test.gc", text);
    }
}
