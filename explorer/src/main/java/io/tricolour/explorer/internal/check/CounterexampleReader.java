package io.tricolour.explorer.internal.check;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import io.tricolour.core.BadInputException;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.internal.machine.Labelled;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.core.internal.machine.Spelling;
import io.tricolour.core.internal.verify.Promises;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import io.tricolour.support.internal.io.TextReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a saved {@link Counterexample}. Whatever is wrong is a {@link BadInputException} with the line of its key. */
public final class CounterexampleReader {
    private static final int MAX_CHARACTERS = 1 << 27;
    private static final String NOT_ONE = "this is not a counterexample; 'check --save FILE' writes one";
    private static final Set<String> BUILT_IN_BEFORE_THE_PLUGIN_KEY = Set.of(
            "baker",
            "baker-lists",
            "cheney",
            "dijkstra",
            "dijkstra-classic",
            "generational",
            "lang-dupont",
            "mark-compact",
            "mark-sweep",
            "none",
            "refcount");

    private final String file;
    private final Map<String, JsonNode> values = new HashMap<>();
    private final Map<String, Integer> lines = new HashMap<>();

    private CounterexampleReader(String file) {
        this.file = file;
    }

    public static Counterexample read(Path file) {
        return parse(file.toString(), TextReader.readAll(file, MAX_CHARACTERS, "a counterexample"));
    }

    static Counterexample parse(String file, String text) {
        CounterexampleReader reader = new CounterexampleReader(file);
        reader.split(text);
        return reader.build();
    }

    private void split(String text) {
        if (!text.stripLeading().startsWith("{")) {
            throw new BadInputException(file, 1, NOT_ONE);
        }
        try (JsonParser parser = new ObjectMapper().createParser(text)) {
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                lines.put(key, parser.currentTokenLocation().getLineNr());
                parser.nextToken();
                values.put(key, parser.readValueAsTree());
            }
            if (parser.nextToken() != null) {
                throw new BadInputException(
                        file, parser.currentTokenLocation().getLineNr(), "there is more after the counterexample");
            }
        } catch (JsonProcessingException broken) {
            JsonLocation where = broken.getLocation();
            // What follows a bracket is about the parser and its settings.
            String detail = broken.getOriginalMessage()
                    .replaceFirst("(?s) \\((for |start marker|enable |JsonReadFeature).*|: enable `.*", "");
            boolean cutOff = broken instanceof JsonEOFException || detail.startsWith("Unexpected end-of-input");
            throw new BadInputException(
                    file,
                    where == null ? 1 : Math.min(where.getLineNr(), text.lines().count()),
                    cutOff ? "the file is cut off" : "this is not valid JSON: " + detail);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Counterexample build() {
        if (!Counterexample.FORMAT.equals(value("format").textValue())) {
            throw new BadInputException(file, 1, NOT_ONE);
        }
        get("version", CounterexampleReader::version);
        String collector = get("collector", this::collector);
        String fault = value("fault").isNull() ? null : get("fault", CounterexampleReader::text);
        Check check = new Check(
                values.containsKey("anyProgram") ? get("anyProgram", CounterexampleReader::anyProgram) : scenario(),
                fault == null ? CollectorType.named(collector) : get("fault", node -> Faults.resolve(collector, fault)),
                fault,
                get("options", CounterexampleReader::options),
                get("memory", node -> choose("memory model", text(node), MemoryModel.values())),
                value("only").isNull() ? null : get("only", node -> Promise.labelled(text(node))));
        get("options", node -> Machine.plan(check.subject().spec()));
        Promise only = check.only();
        if (only != null) {
            get("only", node -> Promises.requireKnown(only, check.subject().promises()));
        }
        return new Counterexample(
                check, get("invariant", CounterexampleReader::text), get("schedule", CounterexampleReader::schedule));
    }

    /** A built-in collector must not stand in for the plug-in whose name it has: its "safe" would be about another. */
    private String collector(JsonNode node) {
        String name = text(node);
        List<String> known =
                CollectorType.all().stream().map(CollectorType::name).toList();
        boolean wasPlugin = value("plugin").asBoolean(!BUILT_IN_BEFORE_THE_PLUGIN_KEY.contains(name));
        if (!known.contains(name)) {
            throw new BadInputException(Spelling.unknown("collector", name, known)
                            .replaceFirst("[^?]$", "$0.") + " If it is a plugin's, add --plugin JAR");
        }
        if (wasPlugin && !Providers.isPlugin(name)) {
            throw new BadInputException(
                    "this was saved from a plugin's '" + name + "', not from the built-in one; add --plugin JAR");
        }
        return CollectorType.named(name).name();
    }

    private Programs scenario() {
        String name = get("scenario", CounterexampleReader::text);
        Scenario parsed =
                get("source", node -> ScenarioParser.parse(name, name + ".gc", String.join("\n", texts(node))));
        Scenario scenario = get("version", CounterexampleReader::version) < 3 ? parsed.asEarly() : parsed;
        Geometry geometry = values.containsKey("geometry") ? get("geometry", node -> geometry(node, scenario)) : null;
        return new Programs.Given(
                scenario.withCycles(get("cycles", node -> {
                    if (integer(node) < 1 || integer(node) > scenario.cycles()) {
                        throw new BadInputException("expected a number from 1 to the scenario's " + scenario.cycles());
                    }
                    return integer(node);
                })),
                geometry);
    }

    private JsonNode value(String key) {
        JsonNode value = values.get(key);
        return value == null ? NullNode.getInstance() : value;
    }

    private <T> T get(String key, Function<JsonNode, T> convert) {
        Integer line = lines.get(key);
        if (line == null) {
            throw new BadInputException(file, 1, "\"" + key + "\" is missing");
        }
        try {
            return convert.apply(value(key));
        } catch (BadInputException wrong) {
            throw new BadInputException(file, line, "\"" + key + "\": " + wrong.getMessage());
        }
    }

    private static int version(JsonNode node) {
        if (integer(node) < 1 || integer(node) > Counterexample.VERSION) {
            throw new BadInputException("this release reads versions 1 to " + Counterexample.VERSION + ", not " + node);
        }
        return integer(node);
    }

    private static Geometry geometry(JsonNode node, Scenario scenario) {
        int heapWords = integer(node.path("heapWords"));
        int slots = integer(node.path("slots"));
        int budget = integer(node.path("budget"));
        if (heapWords < 1 || heapWords > Geometry.MOST_HEAP_WORDS || slots < scenario.slots() || budget < 1) {
            throw new BadInputException("expected a heap of 1 to " + Geometry.MOST_HEAP_WORDS + " words, at least "
                    + scenario.slots() + " slots and a budget above 0");
        }
        return new Geometry(heapWords, slots, budget);
    }

    private static Programs anyProgram(JsonNode node) {
        return new Programs.Any(new AnyProgram(
                integer(node.path("objects")),
                integer(node.path("mutators")),
                integer(node.path("locals")),
                bound(node.get("operations")),
                bound(node.get("cycles")),
                flag(node.path("weak"))));
    }

    private static boolean flag(JsonNode node) {
        if (!node.isMissingNode() && !node.isBoolean()) {
            throw new BadInputException("expected true or false");
        }
        return node.booleanValue();
    }

    private static int bound(@Nullable JsonNode node) {
        return node == null || node.isNull() ? AnyProgram.UNBOUNDED : integer(node);
    }

    private static Map<String, String> options(JsonNode node) {
        if (!node.isObject()) {
            throw new BadInputException("expected an object");
        }
        Map<String, String> options = new HashMap<>();
        node.properties().forEach(option -> options.put(option.getKey(), text(option.getValue())));
        return options;
    }

    private static List<Move> schedule(JsonNode node) {
        return ScheduleText.parse(texts(node));
    }

    private static <E extends Labelled> E choose(String kind, String label, E[] constants) {
        return Spelling.choose(kind, label, List.of(constants), Labelled::label);
    }

    private static List<String> texts(JsonNode node) {
        if (!node.isArray()) {
            throw new BadInputException("expected a list");
        }
        return node.valueStream().map(CounterexampleReader::text).toList();
    }

    private static String text(JsonNode node) {
        if (!node.isTextual()) {
            throw new BadInputException("expected a string");
        }
        return node.textValue();
    }

    private static int integer(JsonNode node) {
        if (!node.isInt()) {
            throw new BadInputException("expected a whole number");
        }
        return node.intValue();
    }
}
