package io.tricolour.stress.internal.lincheck;

import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.ArrayMemory;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.IncorrectResultsFailure;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ObstructionFreedomViolationFailure;
import org.jetbrains.kotlinx.lincheck.strategy.UnexpectedExceptionFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ValidationFailure;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.jspecify.annotations.Nullable;

/** One call of Lincheck on scenarios of our making, and what its answer means. */
final class Session {
    // Lincheck's own limits, 10 and 50, switch threads in the middle of honest loops and then call them hung.
    private static final int SHORTEST_SPIN = 200;
    private static final String LOG_LEVEL = "lincheck.logLevel";
    private static final int SPINS_OF_A_HANG = 5;
    private static final int MOST_LINES_OF_A_TRACE = 250;
    private static final Pattern CLUTTER =
            Pattern.compile("(?m)^(\\|.*(<iteration \\d+>|loop\\(\\d+ iterations\\)).*|#1: .*Rejected.*\\R*)\\R");

    private static boolean tried;
    private static @Nullable Problem blindness;

    static {
        // Lincheck warns of each field of a record or a lambda, whose offset the JDK does not tell. All of those are
        // final, so no race is lost. The warning that does matter, of a class left as it was, is KnownRace's to give.
        if (System.getProperty(LOG_LEVEL) == null) {
            System.setProperty(LOG_LEVEL, "ERROR");
        }
    }

    private Session() {}

    /** For code whose honest loops are no longer than twice its memory of {@code words}. */
    static ModelCheckingOptions modelChecking(Class<? extends Harness> harness, int words, int invocationsForEach) {
        int spin = Math.max(SHORTEST_SPIN, 2 * words);
        return new ModelCheckingOptions()
                .invocationsPerIteration(invocationsForEach)
                .loopIterationsBeforeThreadSwitch(spin)
                .loopBound(SPINS_OF_A_HANG * spin)
                .enableAwaitLoopsAnalysis(false)
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(harness.getName())
                        .methods("read", "write")
                        .treatAsAtomic())
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(harness.getName())
                        .methods(unseenMethods(harness))
                        .ignore());
    }

    /**
     * For code that Lincheck instruments in full, so that it sees each loop and can judge obstruction-freedom. The
     * harness judges the results.
     */
    static ModelCheckingOptions obstructionFreedom(
            Class<? extends Harness> harness, int words, int invocationsForEach) {
        return modelChecking(harness, words, invocationsForEach)
                .checkObstructionFreedom(true)
                .verifier(EpsilonVerifier.class)
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(ArrayMemory.class.getName())
                        .allMethods()
                        .treatAsAtomic());
    }

    private static String[] unseenMethods(Class<?> harness) {
        return Stream.<Class<?>>iterate(harness, type -> type != Object.class, Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Unseen.class))
                .map(Method::getName)
                .toArray(String[]::new);
    }

    /** Threads that each make their calls in order, after {@code first} and before {@code last}. */
    static ExecutionScenario scenario(List<Actor> first, List<List<Actor>> threads, List<Actor> last) {
        return new ExecutionScenario(first, threads, last, null);
    }

    /** A call of a harness's method, which must finish when its thread runs alone. */
    static Actor call(Class<? extends Harness> harness, String name, Object... arguments) {
        return new Actor(method(harness, name), List.of(arguments));
    }

    /** A call that may wait for other threads. */
    static Actor blockingCall(Class<? extends Harness> harness, String name, Object... arguments) {
        return new Actor(method(harness, name), List.of(arguments), false, true);
    }

    /** Inconclusive, and nothing is run, in a JVM in which Lincheck misses a {@link KnownRace}. */
    static synchronized Findings run(
            Class<? extends Harness> harness,
            Object subject,
            Options<?, ?> options,
            List<ExecutionScenario> scenarios) {
        if (!tried) {
            blindness = KnownRace.miss();
            tried = true;
        }
        return blindness == null ? runUnproven(harness, subject, options, scenarios) : Findings.of(0, blindness);
    }

    static Findings runUnproven(
            Class<? extends Harness> harness,
            Object subject,
            Options<?, ?> options,
            List<ExecutionScenario> scenarios) {
        Harness.prepare(subject);
        options.iterations(0);
        scenarios.forEach(options::addCustomScenario);
        try {
            options.check(harness);
            return Findings.of(Harness.invocations(), null);
        } catch (LincheckAssertionError error) {
            LincheckFailure failure = error.getFailure$lincheck();
            return Findings.of(Harness.invocations(), meaningOf(failure).followedBy(shortReport(failure)));
        } catch (RuntimeException broken) {
            return Findings.of(Harness.invocations(), Problem.of(broken));
        } finally {
            Harness.prepare(null);
        }
    }

    /** One exception class stands for violations, hangs and Lincheck's own errors alike. */
    private static Problem meaningOf(LincheckFailure failure) {
        if (failure instanceof ValidationFailure invalid) {
            return invalid.getException() instanceof Harness.Rejected rejected
                    ? rejected.problem
                    : Problem.of(invalid.getException());
        } else if (failure instanceof IncorrectResultsFailure) {
            return new Problem(
                    Invariant.FORBIDDEN_OUTCOME,
                    "no order of the operations gives these results without a collector",
                    "");
        } else if (failure instanceof ObstructionFreedomViolationFailure) {
            return new Problem(
                    Invariant.NO_DEADLOCK, "an operation does not finish while the other threads stand still", "");
        } else if (failure instanceof UnexpectedExceptionFailure unexpected) {
            return Problem.of(unexpected.getException());
        }
        return Problem.inconclusive("the threads hung under Lincheck");
    }

    /** Lincheck gives a trace twice, folded and in full. The full one is the better unless it is very long. */
    private static String shortReport(LincheckFailure failure) {
        String report = CLUTTER.matcher(failure.toString()).replaceAll("");
        int folded = report.indexOf("The following interleaving");
        int full = report.indexOf("Detailed trace:");
        if (folded < 0 || full < folded) {
            return report;
        }
        return report.substring(full).lines().count() > MOST_LINES_OF_A_TRACE
                ? report.substring(0, full)
                : report.substring(0, folded) + report.substring(full);
    }

    private static Method method(Class<?> harness, String name) {
        return Arrays.stream(harness.getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
