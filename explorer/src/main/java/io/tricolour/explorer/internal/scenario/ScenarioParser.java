package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the {@code .gc} format. Whatever is wrong with a text is a {@link BadInputException} that names its line. */
public final class ScenarioParser {
    static final int MAX_LINES = 20_000;
    static final int MAX_THREADS = 4;
    static final int MAX_STATEMENTS = 15_000;
    static final int MAX_LOCALS = 64;
    static final int MAX_GLOBALS = 64;
    static final int MAX_FIELDS = 65_536;
    static final int MAX_DATA_WORDS = 65_536;
    static final int MAX_CYCLES = 2000;
    static final int MAX_ROOM = 1000;

    private static final int DEFAULT_CYCLES = 2;
    private static final String SETUP = "setup";
    private static final String FINALLY = "finally";

    private final String file;
    private final List<String> globals = new ArrayList<>();
    private final List<Scenario.Setting> settings = new ArrayList<>();
    private final List<String> threadNames = new ArrayList<>();
    private final Set<String> directivesSeen = new HashSet<>();
    // Statements and forbids wait until the whole file is read, since they may name what is declared below them.
    private final Map<String, List<Line>> blockLines = new LinkedHashMap<>();
    private final List<Line> forbidLines = new ArrayList<>();
    private @Nullable List<Line> currentBlock;
    private int cycles = DEFAULT_CYCLES;
    private int room;

    private ScenarioParser(String file) {
        this.file = file;
    }

    /** A text that comes from no file of the user's. */
    public static Scenario parse(String name, String text) {
        return parse(name, name + ".gc", text);
    }

    /** Parses a whole text; {@code file} is for messages. */
    public static Scenario parse(String name, String file, String text) {
        List<String> lines = text.lines().limit(MAX_LINES + 1).toList();
        if (lines.size() > MAX_LINES) {
            throw new BadInputException(file, lines.size(), "a scenario has at most " + MAX_LINES + " lines");
        }
        ScenarioParser parser = new ScenarioParser(file);
        for (int i = 0; i < lines.size(); i++) {
            parser.read(new Line(file, i + 1, lines.get(i)));
        }
        return parser.finish(name, lines);
    }

    private void read(Line line) {
        if (!line.hasMore()) {
            return;
        }
        if (BlockParser.isStatement(line)) {
            addStatement(line);
        } else if (line.accept("forbid")) {
            forbidLines.add(line);
        } else {
            readDirective(line);
            line.expectEnd();
        }
    }

    private void readDirective(Line line) {
        if (line.accept("global")) {
            readGlobals(line);
        } else if (line.accept("cycles")) {
            requireOnce(line, "cycles");
            cycles = (int) line.takeNumber("the number of cycles", 1, MAX_CYCLES);
        } else if (line.accept("room")) {
            requireOnce(line, "room");
            room = (int) line.takeNumber("the number of objects", 1, MAX_ROOM);
        } else if (line.accept("option")) {
            readSettings(line);
        } else if (line.accept("thread")) {
            beginThread(line);
        } else if (line.accept(SETUP)) {
            beginBlock(line, SETUP);
        } else if (line.accept(FINALLY)) {
            beginBlock(line, FINALLY);
        } else {
            throw line.error(BlockParser.unknownStatement(line));
        }
    }

    private void addStatement(Line line) {
        if (currentBlock == null) {
            throw line.error("a statement must follow 'setup:', 'thread NAME:' or 'finally:'");
        }
        if (currentBlock.size() == MAX_STATEMENTS) {
            throw line.error("a block has at most " + MAX_STATEMENTS + " statements");
        }
        currentBlock.add(line);
    }

    private void readGlobals(Line line) {
        do {
            String name = line.toName(line.take("a name"));
            if (globals.contains(name)) {
                throw line.error("the global " + Line.quoted(name) + " is declared twice");
            }
            if (globals.size() == MAX_GLOBALS) {
                throw line.error("a scenario has at most " + MAX_GLOBALS + " globals");
            }
            globals.add(name);
        } while (line.hasMore());
    }

    private void readSettings(Line line) {
        String collector = line.take("a collector");
        // A collector may be named "like": then a key and '=' follow.
        boolean like = Line.keyword(collector).equals("like") && !line.isAssignment();
        if (like) {
            collector = line.take("a collector");
        }
        do {
            String key = line.take("KEY=VALUE");
            line.expect("=");
            String value = line.take("a value");
            if (!directivesSeen.add("option " + collector + " " + key)) {
                throw line.error("the option " + Line.quoted(key) + " is set twice");
            }
            settings.add(new Scenario.Setting(line.number(), collector, like, key, value));
        } while (line.hasMore());
    }

    private void requireOnce(Line line, String directive) {
        if (!directivesSeen.add(directive)) {
            throw line.error("'" + directive + "' is given twice");
        }
    }

    private void beginThread(Line line) {
        String name = line.toName(line.take("the thread's name"));
        if (List.of(SETUP, FINALLY, "collector").contains(Line.keyword(name))) {
            throw line.error("a thread cannot be named " + Line.quoted(name));
        }
        if (threadNames.size() == MAX_THREADS) {
            throw line.error("a scenario has at most " + MAX_THREADS + " threads");
        }
        threadNames.add(name);
        beginBlock(line, name);
    }

    private void beginBlock(Line line, String name) {
        line.expect(":");
        currentBlock = new ArrayList<>();
        if (blockLines.put(name, currentBlock) != null) {
            throw line.error("there is a block named " + Line.quoted(name) + " already");
        }
    }

    private Scenario finish(String name, List<String> lines) {
        Block setup = block(SETUP);
        List<Block> threads = threadNames.stream().map(this::block).toList();
        Block last = block(FINALLY);
        if (threads.isEmpty()) {
            throw new BadInputException(
                    file, Math.max(1, lines.size()), "the scenario has no thread; begin one with 'thread NAME:'");
        }
        List<Block> blocks = new ArrayList<>(threads);
        blocks.addAll(List.of(setup, last));
        List<String> keys = new ArrayList<>();
        for (Block block : blocks) {
            for (int i = 0; i < block.numbers().size(); i++) {
                keys.add(block.key(i));
            }
        }
        return new Scenario(
                name,
                file,
                String.join("\n", lines) + "\n",
                summary(lines),
                List.copyOf(globals),
                cycles,
                room,
                List.copyOf(settings),
                setup,
                threads,
                last,
                forbidLines.stream().map(line -> forbid(line, keys)).toList(),
                false);
    }

    private Block block(String name) {
        return BlockParser.parse(file, name, blockLines.getOrDefault(name, List.of()), globals);
    }

    private static Scenario.Forbid forbid(Line line, List<String> keys) {
        Map<String, Long> values = new LinkedHashMap<>();
        do {
            String key = withKeywordLowered(line.take("BLOCK.LOCAL=VALUE"));
            if (!keys.contains(key)) {
                throw line.error(Spelling.unknown("number local", key, keys));
            }
            line.expect("=");
            if (values.put(key, line.takeValue()) != null) {
                throw line.error(Line.quoted(key) + " is given twice");
            }
        } while (line.hasMore());
        return new Scenario.Forbid(line.number(), Collections.unmodifiableMap(values));
    }

    private static String withKeywordLowered(String key) {
        int dot = Math.max(0, key.indexOf('.'));
        String block = Line.keyword(key.substring(0, dot));
        return block.equals(SETUP) || block.equals(FINALLY) ? block + key.substring(dot) : key;
    }

    private static String summary(List<String> lines) {
        String comment = lines.stream()
                .map(String::strip)
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line.substring(1).strip())
                .collect(Collectors.joining(" "));
        int end = comment.indexOf(". ");
        return end < 0 ? comment : comment.substring(0, end + 1);
    }
}
