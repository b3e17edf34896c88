package example.snapshot;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;

/** Runs this project's jcstress tests, briefly. A forbidden outcome is an {@link AssertionError}. */
class JcstressTest {
    @Test
    void noOutcomeIsForbidden() throws Exception {
        // jcstress succeeds when it has run nothing, for want of tests or of processors.
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "two actors need two processors");
        Options options = new Options(
                "-t example -f 1 -iters 5 -time 500 -sc false -pth false -c 2 -jvmArgs -XX:+UseParallelGC".split(" "));
        assertTrue(options.parse());
        JCStress jcstress = new JCStress(options);
        assertFalse(jcstress.getTests().isEmpty());
        jcstress.run();
    }
}
