package io.tricolour.support.internal.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Starts JVMs on this one's classes, plugins included. None outlives this one, short of a {@code kill -9}. */
public final class ChildJvm {
    private ChildJvm() {}

    /** The command line of a child. It holds no JVM option but those given. */
    public static List<String> command(List<String> jvmOptions, String mainClass, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", classPath(), mainClass));
        command.addAll(arguments);
        return command;
    }

    /** This JVM's class path and the plugins of the thread's context class loader, as absolute paths. */
    public static String classPath() {
        List<String> entries = new ArrayList<>();
        Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .forEach(entry -> entries.add(Path.of(entry).toAbsolutePath().toString()));
        if (Thread.currentThread().getContextClassLoader() instanceof URLClassLoader plugins) {
            for (URL plugin : plugins.getURLs()) {
                entries.add(Path.of(URI.create(plugin.toString())).toString());
            }
        }
        return String.join(File.pathSeparator, entries);
    }

    /** Starts the process, which is killed with its descendants when this JVM ends. */
    public static Process start(ProcessBuilder builder) {
        try {
            return Shutdown.startProcess(builder::start);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot start a JVM: " + FileErrors.reason(failure), failure);
        }
    }

    /** Kills the process and its descendants now. */
    public static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }
}
