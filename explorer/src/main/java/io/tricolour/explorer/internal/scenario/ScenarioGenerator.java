package io.tricolour.explorer.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes random scenarios: two threads of five statements, over three to five objects of one field, and one cycle. */
public final class ScenarioGenerator {
    private static final int STATEMENTS = 5;
    private static final List<String> GLOBALS = List.of("g", "h");
    private static final List<String> LOCALS = List.of("x", "y");

    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private final List<String> assigned = new ArrayList<>();
    private final int objects;
    private int allocated;
    private int numbers;

    private ScenarioGenerator(long seed) {
        random = randomFor(seed);
        objects = 3 + random.nextInt(3);
    }

    /** Random's first values are alike for neighbouring seeds, unless these are spread out. */
    static Random randomFor(long seed) {
        return new Random(seed * 0x9E37_79B9_7F4A_7C15L);
    }

    /** The scenario {@code generated-SEED}, which is the same on every machine. */
    public static Scenario generate(long seed) {
        String name = "generated-" + seed;
        return ScenarioParser.parse(name, name + ".gc", new ScenarioGenerator(seed).write());
    }

    private String write() {
        text.append("global g h\ncycles 1\n");
        writeSetup();
        writeThread("first");
        writeThread("second");
        text.append("\nfinally:\n");
        for (String global : GLOBALS) {
            line("x = " + global);
            line(global + "0 = x.value");
            line("x = x.0");
            line(global + "1 = x.value");
        }
        return text.toString();
    }

    private void writeSetup() {
        text.append("\nsetup:\n");
        int count = Math.max(3, objects - random.nextInt(3));
        int underFirst = 1 + random.nextInt(count - 1);
        writeChain("g", underFirst);
        if (random.nextInt(3) > 0) {
            line("y = null");
        }
        writeChain("h", count - underFirst);
    }

    /** Hangs a chain from the global. It ends in whatever {@code y} holds, so two chains may share their tail. */
    private void writeChain(String global, int length) {
        for (int i = 0; i < length; i++) {
            line("x = " + newObject());
            if (allocated > 1) {
                line("x.0 = y");
            }
            line("y = x");
        }
        line(global + " = x");
    }

    private void writeThread(String name) {
        text.append("\nthread ").append(name).append(":\n");
        assigned.clear();
        line(assign(pick(GLOBALS)));
        for (int i = 1; i < STATEMENTS; i++) {
            line(statement());
        }
    }

    private String statement() {
        return switch (random.nextInt(16)) {
            case 0, 1, 2 -> assign(place());
            case 3, 4, 5 -> place() + " = " + operand();
            case 6, 7 -> assign(allocated < objects ? newObject() : place());
            case 8 -> pick(assigned) + " = null";
            case 9 -> number() + " = cas " + place() + " " + operand() + " " + operand();
            case 10 -> assign("swap " + place() + " " + operand());
            case 11 -> "copy " + pick(assigned) + " " + pick(assigned);
            case 12 -> number() + " = " + pick(assigned) + ".value";
            case 13 -> pick(assigned) + ".value = " + (10 + random.nextInt(10));
            case 14 -> number() + " = same " + pick(assigned) + " " + operand();
            default -> "park";
        };
    }

    private String assign(String source) {
        String target = assigned.size() < LOCALS.size() ? LOCALS.get(assigned.size()) : pick(LOCALS);
        if (!assigned.contains(target)) {
            assigned.add(target);
        }
        return target + " = " + source;
    }

    private String newObject() {
        return "new 1 value " + ++allocated;
    }

    private String place() {
        return random.nextInt(3) == 0 ? pick(GLOBALS) : pick(assigned) + ".0";
    }

    private String operand() {
        return random.nextInt(3) == 0 ? "null" : pick(assigned);
    }

    private String number() {
        return "n" + ++numbers;
    }

    private String pick(List<String> names) {
        return names.get(random.nextInt(names.size()));
    }

    private void line(String statement) {
        text.append("  ").append(statement).append('\n');
    }
}
