package io.tricolour.stress.internal.lincheck;

import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import io.tricolour.support.internal.results.Verdict;
import java.security.CodeSource;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.jspecify.annotations.Nullable;

/**
 * Shows that Lincheck works in this JVM. When it cannot rewrite a class it says so in its log and goes on, and then runs
 * threads one after another and finds nothing wrong.
 */
final class KnownRace {
    private static final int INVOCATIONS = 100;
    private static final List<String> ASM_CLASSES = List.of(
            "org.objectweb.asm.ClassReader",
            "org.objectweb.asm.commons.GeneratorAdapter",
            "org.objectweb.asm.tree.ClassNode");

    private KnownRace() {}

    /** Null if Lincheck finds the race; otherwise why no test here can have a verdict. */
    static @Nullable Problem miss() {
        for (String operation : List.of("addInFullView", "addOutOfSight")) {
            try {
                Findings findings = run(operation);
                if (findings.verdict() != Verdict.VIOLATED) {
                    Problem problem = findings.problem();
                    return missed(problem == null ? "" : problem.message() + "\n" + problem.detail());
                }
            } catch (LinkageError unfit) {
                return missed(unfit.toString());
            }
        }
        return null;
    }

    private static Findings run(String operation) {
        Class<KnownRaceHarness> harness = KnownRaceHarness.class;
        List<Actor> thread = List.of(Session.call(harness, operation));
        return Session.runUnproven(
                harness,
                operation,
                Session.modelChecking(harness, KnownRaceHarness.WORDS, INVOCATIONS)
                        .verifier(EpsilonVerifier.class),
                List.of(Session.scenario(List.of(), List.of(thread, thread), List.of())));
    }

    private static Problem missed(String detail) {
        StringBuilder sources = new StringBuilder();
        ASM_CLASSES.forEach(name -> sources.append(name + " comes from " + sourceOf(name) + "\n"));
        return new Problem(
                null,
                "Lincheck missed a known race, so it cannot instrument classes in this JVM; is an older ASM"
                        + " (org.ow2.asm) ahead of its own on the class path?",
                (sources + detail).strip());
    }

    private static String sourceOf(String name) {
        try {
            CodeSource source = Class.forName(name).getProtectionDomain().getCodeSource();
            return source == null ? "the JVM" : String.valueOf(source.getLocation());
        } catch (ClassNotFoundException | LinkageError absent) {
            return "nowhere";
        }
    }
}
