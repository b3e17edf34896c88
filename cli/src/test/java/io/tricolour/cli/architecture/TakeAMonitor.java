package io.tricolour.cli.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** Finds synchronized methods and blocks. ArchUnit's model has no instructions, so the blocks come from javap. */
final class TakeAMonitor extends ArchCondition<JavaClass> {
    private static final ToolProvider JAVAP = ToolProvider.findFirst("javap").orElseThrow();
    private static final Pattern MONITOR_ENTER = Pattern.compile("^\\s*\\d+: monitorenter$", Pattern.MULTILINE);

    TakeAMonitor() {
        super("have a synchronized method or block");
    }

    @Override
    public void check(JavaClass type, ConditionEvents events) {
        boolean takes = type.getMethods().stream()
                        .anyMatch(method -> method.getModifiers().contains(JavaModifier.SYNCHRONIZED))
                || MONITOR_ENTER.matcher(disassemble(type)).find();
        events.add(new SimpleConditionEvent(
                type, takes, type.getName() + (takes ? " takes a monitor" : " takes no monitor")));
    }

    private static String disassemble(JavaClass type) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        if (JAVAP.run(
                        out,
                        out,
                        "-c",
                        "-p",
                        type.getSource().orElseThrow().getUri().toString())
                != 0) {
            throw new IllegalStateException("javap failed on " + type.getName() + ": " + text);
        }
        return text.toString();
    }
}
