package io.tricolour.explorer.internal.scenario;

import java.util.List;
import java.util.Random;

/**
 * Makes random scenarios with weak references. Two of them lead into a chain of two objects, which a global may hold
 * too; and one or two threads get from them, make more, and take or drop the strong references.
 */
public final class WeakScenarioGenerator {
    private static final int STATEMENTS_IN_ALL = 6;
    private static final List<String> WEAK_GLOBALS = List.of("left", "right");

    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private int values = 2;
    private int numbers;

    private WeakScenarioGenerator(long seed) {
        random = ScenarioGenerator.randomFor(seed);
    }

    /** The scenario {@code generated-weak-SEED}, which is the same on every machine. */
    public static Scenario generate(long seed) {
        String name = "generated-weak-" + seed;
        return ScenarioParser.parse(name, name + ".gc", new WeakScenarioGenerator(seed).write());
    }

    private String write() {
        boolean alone = random.nextBoolean();
        text.append("global left right home\ncycles ").append(alone ? 1 + random.nextInt(2) : 1);
        text.append("\n\nsetup:\n");
        lines("child = new 1 value 1", "parent = new 1 value 2", "parent.0 = child");
        for (String global : WEAK_GLOBALS) {
            lines("w = weak " + pick("parent", "child"), global + " = w");
        }
        lines("home = " + pick("null", "null", "parent", "child"));
        if (alone) {
            writeThread("only", STATEMENTS_IN_ALL + 1);
        } else {
            writeThread("first", STATEMENTS_IN_ALL / 2);
            writeThread("second", STATEMENTS_IN_ALL / 2);
        }
        text.append("\nfinally:\n");
        for (String global : WEAK_GLOBALS) {
            lines("w = " + global, "p = get w", global + "0 = p.value", "p = p.0", global + "1 = p.value");
        }
        lines("p = home", "home0 = p.value", "p = p.0", "home1 = p.value");
        return text.toString();
    }

    /** A thread has an object in {@code p} and a weak reference in {@code w}, so no statement is a misuse. */
    private void writeThread(String name, int statements) {
        text.append("\nthread ").append(name).append(":\n");
        if (random.nextInt(4) == 0) {
            lines("p = " + pick("home", "swap home null", newObject()), "w = weak p");
        } else {
            lines("w = " + weakGlobal(), "p = get w");
        }
        for (int i = 2; i < statements; i++) {
            // A new weak reference that nobody publishes dies with its thread, and tests little.
            lines(madeWeakReference() && random.nextInt(4) > 0 ? weakGlobal() + " = w" : statement());
        }
    }

    private boolean madeWeakReference() {
        return text.toString().endsWith("w = weak p\n");
    }

    private String statement() {
        return switch (random.nextInt(16)) {
            case 0, 1, 2 -> "home = p";
            case 3, 4, 5 -> "n" + ++numbers + " = p.value";
            case 6, 7 -> "p = get w";
            case 8 -> "w = " + weakGlobal();
            case 9 -> "w = weak p";
            case 10, 11 -> weakGlobal() + " = w";
            case 12 -> "p = " + pick("null", "p.0");
            case 13 -> pick("home = null", "p = swap home p");
            case 14 -> pick("p.0 = null", "p = swap p.0 null");
            default -> pick("park", "collect");
        };
    }

    private String newObject() {
        return "new 1 value " + ++values;
    }

    private String weakGlobal() {
        return WEAK_GLOBALS.get(random.nextInt(WEAK_GLOBALS.size()));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void lines(String... statements) {
        for (String statement : statements) {
            text.append("  ").append(statement).append('\n');
        }
    }
}
