package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.results.Problem;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Locale;

/** A JVM that takes jobs from the one that started it, on standard input, and answers on standard output. */
final class WorkerMain {
    /** One job to do. */
    record Order(StressTest.Job job, Target target, Budget budget) implements Serializable {}

    private WorkerMain() {}

    /** This thread only listens, so the JVM ends with its parent even if that is killed and a test hangs. */
    public static void main(String[] arguments) throws ClassNotFoundException {
        Locale.setDefault(Locale.ROOT);
        OutputStream answers = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
        System.setOut(System.err);
        try {
            while (true) {
                Order order = (Order) new ObjectInputStream(System.in).readObject();
                new Thread(() -> answer(order, answers), "test").start();
            }
        } catch (IOException parentIsDone) {
            System.exit(0);
        }
    }

    private static void answer(Order order, OutputStream answers) {
        Findings findings;
        try {
            findings = order.job().run(order.target(), order.budget());
        } catch (Throwable thrown) {
            findings = Findings.of(0, Problem.of(thrown));
        }
        try {
            ObjectOutputStream out = new ObjectOutputStream(answers);
            out.writeObject(findings);
            out.flush();
        } catch (IOException parentIsGone) {
            System.exit(0);
        }
    }
}
