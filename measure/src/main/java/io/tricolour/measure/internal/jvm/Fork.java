package io.tricolour.measure.internal.jvm;

import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.support.internal.io.ChildJvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A JVM with our flags and the user's options. It ends with this one, even if that is killed outright: it holds a socket
 * of ours, which unlike a poll never wakes it, and unlike a pipe leaves standard input to the user.
 */
public final class Fork implements AutoCloseable {
    private static final String LIFELINE = "tricolour.lifeline";
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
    private static final int FIRST_JDK_TO_GUARD_NATIVE_ACCESS = 24;

    /** Two JVMs would fight over such a tool's port or file. */
    private static final Pattern TOOL =
            Pattern.compile("-(agent|javaagent|Xrun|XX:StartFlightRecording|Dcom\\.sun\\.management\\.jmxremote).*");

    private final ServerSocketChannel lifeline;
    private final Path socket;
    private final Process process;

    /** The builder says where the streams go. The main class must call {@link #holdOnToParent}. */
    public Fork(Class<?> main, List<String> arguments, ProcessBuilder builder) throws IOException {
        lifeline = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(null);
        socket = ((UnixDomainSocketAddress) lifeline.getLocalAddress()).getPath();
        socket.toFile().deleteOnExit();
        // What these variables hold is among the options already.
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        process = ChildJvm.start(builder.command(ChildJvm.command(options(), main.getName(), arguments)));
    }

    /** Whether a debugger or a profiler is attached to this JVM, and would not see a fork. */
    public static boolean wouldLoseATool() {
        return JvmFlags.given().stream().anyMatch(TOOL.asMatchPredicate());
    }

    /** In a fork, arranges to end with the parent. */
    public static void holdOnToParent() {
        String socket = System.getProperty(LIFELINE);
        if (socket != null) {
            // Not in the background, as the parent takes the socket's removal for the sign that this JVM started.
            SocketChannel parent = connect(Path.of(socket));
            Thread thread = new Thread(() -> haltAtEndOf(parent), "tricolour-lifeline");
            thread.setDaemon(true);
            thread.start();
            // The JVM's exit would wait 300 ms for a thread in a native call.
            Runtime.getRuntime().addShutdownHook(new Thread(thread::interrupt));
        }
    }

    public Process process() {
        return process;
    }

    /** Asks it to print what it has and end. Any thread may call. */
    public void interrupt() {
        process.toHandle().destroy();
    }

    /** Once it has ended: false if the JVM never reached our code, whatever its status. */
    public boolean hasStarted() {
        return !Files.exists(socket);
    }

    @Override
    public void close() throws IOException {
        if (process.isAlive()) {
            ChildJvm.kill(process);
        }
        lifeline.close();
        Files.deleteIfExists(socket);
    }

    private List<String> options() {
        List<String> options = new ArrayList<>(JvmFlags.areSet() ? List.of() : JvmFlags.beside(JvmFlags.given()));
        JvmFlags.given().stream()
                .filter(option -> option.startsWith("-") && !option.startsWith("-D" + LIFELINE))
                .filter(TOOL.asMatchPredicate().negate())
                .forEach(options::add);
        if (Runtime.version().feature() >= FIRST_JDK_TO_GUARD_NATIVE_ACCESS) {
            options.add("--enable-native-access=ALL-UNNAMED");
        }
        options.add("-D" + LIFELINE + "=" + socket);
        return options;
    }

    private static SocketChannel connect(Path socket) {
        try {
            SocketChannel parent = SocketChannel.open(UnixDomainSocketAddress.of(socket));
            Files.delete(socket);
            return parent;
        } catch (IOException orphaned) {
            throw new UncheckedIOException("the JVM that started this one has ended", orphaned);
        }
    }

    private static void haltAtEndOf(SocketChannel parent) {
        try {
            parent.read(ByteBuffer.allocate(1));
        } catch (ClosedByInterruptException exiting) {
            return;
        } catch (IOException ignored) {
            // A reset means the same as an end.
        }
        Runtime.getRuntime().halt(Verdict.FAILED.exitCode());
    }
}
