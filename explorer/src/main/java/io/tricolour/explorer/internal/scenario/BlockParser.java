package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.Mutator;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.explorer.internal.scenario.Action.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the lines of one block into statements, giving each local its root slot or its index. */
public final class BlockParser {
    private static final List<String> OPERATORS = List.of("new", "cas", "swap", "same");
    // Older scenarios may have these as names, so they are operators only before an operand.
    private static final List<String> WEAK_OPERATORS = List.of("weak", "get");
    private static final List<String> COMMANDS = List.of("copy", "collect", "inspect", "park", "reattach");
    private static final List<String> LINE_STARTS = Stream.concat(
                    COMMANDS.stream(),
                    Stream.of("global", "cycles", "room", "option", "setup", "thread", "finally", "forbid"))
            .toList();
    private static final Pattern DATA_WORD = Pattern.compile("value(?:\\[(.*)])?");

    private final List<String> globals;
    private final List<String> references = new ArrayList<>();
    private final List<String> numbers = new ArrayList<>();

    public BlockParser(List<String> globals) {
        this.globals = globals;
    }

    static Block parse(String file, String name, List<Line> lines, List<String> globals) {
        BlockParser parser = new BlockParser(globals);
        List<Statement> statements = lines.stream().map(parser::statement).toList();
        return new Block(file, name, statements, parser.references, parser.numbers);
    }

    /** The next statement of a block that is read as it runs. */
    public Statement statement(String text) {
        return statement(new Line("", 1, text));
    }

    private Statement statement(Line line) {
        Action action = line.isAssignment() ? assignment(line) : command(line);
        line.expectEnd();
        return new Statement(line.number(), line.text(), action);
    }

    static boolean isStatement(Line line) {
        return line.isAssignment() || COMMANDS.contains(line.peek());
    }

    static String unknownStatement(Line line) {
        String word = line.take("a statement");
        return word.contains(".")
                ? "expected '=' after " + Line.quoted(word)
                : Spelling.unknown("statement", word, LINE_STARTS);
    }

    private Action command(Line line) {
        for (Command command : List.of(Command.PARK, Command.REATTACH, Command.INSPECT, Command.COLLECT)) {
            if (line.accept(command.label())) {
                return command == Command.COLLECT && line.hasMore() ? awaitedCycle(line) : command;
            }
        }
        line.expect("copy");
        String target = line.take("a local");
        if (!target.contains(".")) {
            return new Action.Copy(local(line, target), local(line, line.take("a second local")));
        }
        Place.Field to = field(line, target);
        Place.Field from = field(line, line.take("the first field to copy from"));
        int count = (int) line.takeNumber("the number of fields", 0, ScenarioParser.MAX_FIELDS);
        return new Action.CopyRange(to.base(), to.index(), from.base(), from.index(), count);
    }

    private static Command awaitedCycle(Line line) {
        String word = line.take("a word");
        return switch (Line.keyword(word)) {
            case "wait" -> Command.COLLECT_WAIT;
            case "minor" -> Command.COLLECT_MINOR;
            case "full" -> Command.COLLECT_FULL;
            default ->
                throw line.error("'collect' may be followed by 'wait', 'minor' or 'full', not by " + Line.quoted(word));
        };
    }

    private Action assignment(Line line) {
        String target = line.take("a name");
        line.expect("=");
        if (isValueField(target)) {
            return new Action.WriteValue(base(line, target), dataIndex(line, target), line.takeValue());
        }
        if (!isPlace(target)) {
            return assignLocal(line, target);
        }
        Place place = place(line, target);
        if (OPERATORS.contains(line.peek())) {
            throw line.error("the result of '" + line.peek() + "' must go into a local first");
        }
        String word = line.take("a local or null");
        if (isWeakOperator(line, word)) {
            throw line.error("the result of '" + word + "' must go into a local first");
        }
        return new Action.Store(place, isNull(word) ? Mutator.NULL : local(line, word));
    }

    // The right side is resolved before the target is declared, so `x = x` cannot read a local that does not exist yet.
    private Action assignLocal(Line line, String target) {
        if (line.accept("new")) {
            return allocation(line, target);
        }
        if (line.accept("cas")) {
            Place place = place(line, line.take("a global or a field"));
            int expected = operand(line);
            int value = operand(line);
            return new Action.CompareAndSet(declareNumber(line, target), place, expected, value);
        }
        if (line.accept("swap")) {
            Place place = place(line, line.take("a global or a field"));
            int value = operand(line);
            return new Action.Swap(declareReference(line, target), place, value);
        }
        if (line.accept("same")) {
            int first = operand(line);
            int second = operand(line);
            return new Action.Same(declareNumber(line, target), first, second);
        }
        String source = line.take("something to assign");
        return isWeakOperator(line, source) ? weakOperation(line, target, source) : read(line, target, source);
    }

    private static boolean isWeakOperator(Line line, String word) {
        return line.hasMore() && WEAK_OPERATORS.contains(Line.keyword(word));
    }

    private Action weakOperation(Line line, String target, String operator) {
        if (Line.keyword(operator).equals("weak")) {
            int referent = operand(line);
            return new Action.Weak(declareReference(line, target), referent);
        }
        int weak = local(line, line.take("a local"));
        return new Action.Get(declareReference(line, target), weak);
    }

    private Action allocation(Line line, String target) {
        int fields = (int) line.takeNumber("the number of fields", 0, ScenarioParser.MAX_FIELDS);
        int dataWords = line.accept("data")
                ? (int) line.takeNumber("the number of data words", 0, ScenarioParser.MAX_DATA_WORDS)
                : 1;
        long value = 0;
        if (line.hasMore()) {
            line.expect("value");
            value = line.takeValue();
            if (dataWords == 0) {
                throw line.error("an object with no data word cannot have a value");
            }
        }
        return new Action.New(declareReference(line, target), fields, dataWords, value);
    }

    private Action read(Line line, String target, String source) {
        if (line.hasMore() && !isPlace(source) && !references.contains(source) && !isNull(source)) {
            throw line.error(Spelling.unknown(
                    "operation",
                    source,
                    Stream.concat(OPERATORS.stream(), WEAK_OPERATORS.stream()).toList()));
        }
        if (isValueField(source)) {
            int base = base(line, source);
            return new Action.ReadValue(declareNumber(line, target), base, dataIndex(line, source));
        }
        if (isPlace(source)) {
            Place place = place(line, source);
            return new Action.Load(declareReference(line, target), place);
        }
        int value = isNull(source) ? Mutator.NULL : local(line, source);
        return new Action.Assign(declareReference(line, target), value);
    }

    private Place place(Line line, String word) {
        if (!word.contains(".")) {
            if (references.contains(word)) {
                throw line.error(Line.quoted(word) + " is a local; a global or a field is needed here");
            }
            if (!globals.contains(word)) {
                throw line.error(Spelling.unknown("global", word, globals));
            }
            return new Place.Global(globals.indexOf(word));
        }
        return field(line, word);
    }

    private Place.Field field(Line line, String word) {
        if (!word.contains(".")) {
            throw line.error("a field, such as " + Line.quoted(word + ".0") + ", is needed here");
        }
        int base = base(line, word);
        String field = word.substring(word.indexOf('.') + 1);
        if (!Line.isNumber(field)) {
            throw line.error(
                    isValueField(word)
                            ? Line.quoted(word) + " is a number; a reference field is needed here"
                            : "unknown field " + Line.quoted(field) + "; write a field's index, or 'value'");
        }
        return new Place.Field(base, (int) line.toNumber(field, "a field", 0, ScenarioParser.MAX_FIELDS - 1));
    }

    private int base(Line line, String word) {
        return local(line, word.substring(0, word.indexOf('.')));
    }

    private int operand(Line line) {
        String word = line.take("a local or null");
        return isNull(word) ? Mutator.NULL : local(line, word);
    }

    private int local(Line line, String word) {
        if (references.contains(word)) {
            return references.indexOf(word);
        }
        if (isPlace(word)) {
            throw line.error(Line.quoted(word) + " is not a local; load it into one first");
        }
        if (numbers.contains(word) || Line.isNumber(word)) {
            throw line.error(Line.quoted(word) + " is a number; a reference is needed here");
        }
        if (isNull(word)) {
            throw line.error("a local is needed here, not null");
        }
        List<String> known = Stream.of(references, globals, List.of("null"))
                .flatMap(List::stream)
                .toList();
        throw line.error(Spelling.unknown("local", word, known));
    }

    private int declareReference(Line line, String name) {
        return declare(line, name, references, numbers);
    }

    private int declareNumber(Line line, String name) {
        return declare(line, name, numbers, references);
    }

    private static int declare(Line line, String name, List<String> ofThisKind, List<String> ofTheOther) {
        if (ofTheOther.contains(name)) {
            throw line.error(Line.quoted(name) + " cannot hold both a reference and a number");
        }
        if (!ofThisKind.contains(name)) {
            if (ofThisKind.size() + ofTheOther.size() == ScenarioParser.MAX_LOCALS) {
                throw line.error("a block has at most " + ScenarioParser.MAX_LOCALS + " locals");
            }
            ofThisKind.add(line.toName(name));
        }
        return ofThisKind.indexOf(name);
    }

    private boolean isPlace(String word) {
        return word.contains(".") || globals.contains(word);
    }

    private static boolean isValueField(String word) {
        return word.contains(".") && dataWord(word).matches();
    }

    private static int dataIndex(Line line, String word) {
        Matcher dataWord = dataWord(word);
        String index = dataWord.matches() ? dataWord.group(1) : null;
        return index == null ? 0 : (int) line.toNumber(index, "a data word", 0, ScenarioParser.MAX_DATA_WORDS - 1);
    }

    private static Matcher dataWord(String word) {
        return DATA_WORD.matcher(Line.keyword(word.substring(word.indexOf('.') + 1)));
    }

    private static boolean isNull(String word) {
        return Line.keyword(word).equals("null");
    }
}
