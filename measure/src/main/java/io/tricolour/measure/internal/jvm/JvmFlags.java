package io.tricolour.measure.internal.jvm;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The flags of every JVM that we start. The launcher asks {@link #main} for them. */
public final class JvmFlags {
    private static final String TUNED = "tricolour.tuned";
    private static final List<String> JVM_COLLECTORS =
            List.of("Serial", "Parallel", "G1", "Z", "Shenandoah", "Epsilon");

    /** These add to the user's. */
    private static final List<String> ALWAYS = List.of(
            "-Dtricolour.tuned=true",
            // The JVM prints its own warnings on standard output unless told otherwise, and they would corrupt --json.
            "-Xlog:disable",
            "-Xlog:all=warning:stderr",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:CompileCommand=quiet",
            // Inlined slow paths make the fast paths round them too large to inline.
            "-XX:CompileCommand=dontinline,*::*SlowPath",
            // A hunt's steps nest in each other's accesses. Inlined, they are slow to compile, and no faster to run.
            "-XX:CompileCommand=dontinline,*.MutatorThread::step",
            "-XX:CompileCommand=dontinline,*.CollectorThread::step",
            "-XX:CompileCommand=dontinline,*.Idioms::next",
            "-XX:CompileCommand=dontinline,*.SimulatedMemory::load",
            "-XX:CompileCommand=dontinline,*.SimulatedMemory::store",
            "-XX:CompileCommand=dontinline,*.SimulatedMemory::perform",
            "-XX:CompileCommand=dontinline,*.SimulatedMemory::fill",
            // The same of a search, which is compiled again whenever it takes a new kind of step.
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.execution.Instance::*",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.search.FullSearch::*",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.search.Expander::expand",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.search.Expander::findSteps",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.search.Expander::offer",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.search.Parcel::target",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.reduction.MacroSteps::take",
            "-XX:CompileCommand=dontinline,io.tricolour.explorer.internal.automaton.Futures::of");

    /** Each gives way to the user's own setting of it. */
    private static final List<String> USUAL = List.of(
            "+DisplayVMOutputToStderr",
            "MaxRAMPercentage=75",
            // Lincheck attaches its agent to the running JVM.
            "+EnableDynamicAgentLoading",
            // Few objects live on the Java heap, so compressing their pointers would only cost time.
            "-UseCompressedOops",
            // A method that is inlined into itself uses up the JIT's allowance, and its heap operations become calls.
            "MaxRecursiveInlineLevel=0",
            // Before JDK 23 the JVM otherwise stops every thread once a second, which would pass for a stall of ours.
            "GuaranteedSafepointInterval=0");

    /** What lasts is large arrays. A young third of the memory would be of no use to them, and slow to touch. */
    private static final List<String> OWN_COLLECTOR =
            List.of("+UseParallelGC", "NewRatio=32", "InitialRAMPercentage=16");

    private JvmFlags() {}

    /** Between marks, since the user's options may have the JVM print too. No lambda here: each start would pay for it. */
    public static void main(String[] arguments) {
        System.out.println(String.join("", "<flags>", String.join(" ", beside(given())), "</flags>"));
    }

    /** Whether this JVM has them. */
    public static boolean areSet() {
        return Boolean.getBoolean(TUNED);
    }

    /** The options of this JVM, from the command line and the environment. */
    static List<String> given() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    /** Our flags, for a JVM that has these options of the user's too. */
    static List<String> beside(List<String> users) {
        Set<String> named = new HashSet<>();
        boolean hasCollector = false;
        for (String option : users) {
            named.add(nameOf(option));
        }
        for (String collector : JVM_COLLECTORS) {
            hasCollector |= named.contains(String.join("", "Use", collector, "GC"));
        }
        List<String> usual = new ArrayList<>(USUAL);
        // The JVM refuses to start when two collectors are named.
        if (!hasCollector) {
            usual.addAll(OWN_COLLECTOR);
        }
        if (hasHugePages()) {
            usual.add("+UseTransparentHugePages");
        }
        List<String> flags = new ArrayList<>(ALWAYS);
        for (String flag : usual) {
            if (!named.contains(nameOf(flag))) {
                flags.add("-XX:".concat(flag));
            }
        }
        return flags;
    }

    private static String nameOf(String option) {
        return option.replace("-XX:", "").replace("+", "").replace("-", "").split("=", -1)[0];
    }

    private static boolean hasHugePages() {
        try {
            return !Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
                    .contains("[never]");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
