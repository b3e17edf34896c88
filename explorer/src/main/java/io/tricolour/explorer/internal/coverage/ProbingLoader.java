package io.tricolour.explorer.internal.coverage;

import io.tricolour.core.internal.faults.FaultyType;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Fault;
import io.tricolour.explorer.internal.program.InstrumentedLoader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.security.CodeSource;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.instr.Instrumenter;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads one collector's classes a second time, with JaCoCo's probes in them. The SPI and the checkers stay shared, so
 * the copy is a {@link CollectorType} like any other, with the same class names and lines. No agent is needed, and the
 * classes that other commands run and measure are untouched.
 */
public final class ProbingLoader extends ClassLoader implements InstrumentedLoader {
    private static final List<String> COLLECTOR_PACKAGES = List.of(
            "io.tricolour.concurrent.",
            "io.tricolour.core.parts.",
            "io.tricolour.core.internal.none.",
            "io.tricolour.baselines.");
    private static final int STACK_OF_A_LOOKUP = 5;

    /** The uninstrumented class of the collector's type. */
    final Class<?> type;

    /** What has run so far. It is its own lock. */
    final ExecutionDataStore probes = new ExecutionDataStore();

    private final Instrumenter instrumenter = new Instrumenter(ProbingLoader::emitLookup);
    private final Map<CollectorType, CollectorType> originals = Collections.synchronizedMap(new IdentityHashMap<>());

    /** The thread's context class loader provides the collector. */
    ProbingLoader(CollectorType collector) {
        super(Thread.currentThread().getContextClassLoader());
        this.type = collector.getClass();
    }

    /** A copy of the collector, with its fault if it has one. */
    CollectorType copy(CollectorType original) throws ReflectiveOperationException {
        Constructor<?> constructor = loadClass(type.getName()).getDeclaredConstructor();
        constructor.setAccessible(true);
        CollectorType copy = (CollectorType) constructor.newInstance();
        if (original instanceof FaultyType faulty) {
            Fault fault = copy.faults()
                    .get(faulty.real().faults().stream()
                            .map(Fault::name)
                            .toList()
                            .indexOf(faulty.fault().name()));
            copy = (CollectorType) loadClass(FaultyType.class.getName())
                    .getConstructor(CollectorType.class, Fault.class)
                    .newInstance(copy, fault);
        }
        originals.put(copy, original);
        return copy;
    }

    @Override
    public CollectorType original(CollectorType copy) {
        return originals.getOrDefault(copy, copy);
    }

    /** Whether a class is part of a collector: a built-in one's, a shared part, or anything that a plug-in brings. */
    boolean isCounted(Class<?> original) {
        ClassLoader loader = original.getClassLoader();
        if (loader == null || loader.equals(getPlatformClassLoader())) {
            return false;
        }
        String name = original.getName();
        if (!name.startsWith("io.tricolour.") || isInCollectorPackage(name)) {
            return true;
        }
        // A plug-in in a package of ours is told by where it comes from.
        return !isInCollectorPackage(type.getName())
                && Objects.equals(sourceOf(original), sourceOf(type))
                && !Objects.equals(sourceOf(original), sourceOf(CollectorType.class));
    }

    byte[] bytesOf(Class<?> original) {
        String file = original.getName().replace('.', '/') + ".class";
        try (InputStream in = getParent().getResourceAsStream(file)) {
            if (in == null) {
                throw new IOException("there is no " + file);
            }
            return in.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            Class<?> original = getParent().loadClass(name);
            // A faulty collector is a copy too, so that its class tells where it comes from.
            boolean isFault = original == FaultyType.class;
            if (!isFault && !isCounted(original)) {
                return original;
            }
            byte[] bytes = isFault ? bytesOf(original) : withProbes(original);
            return defineClass(name, bytes, 0, bytes.length, original.getProtectionDomain());
        }
    }

    /** Instrumented classes call this, once each. */
    public static boolean[] probesOf(Class<?> copy, long id, String name, int count) {
        ExecutionDataStore probes = ((ProbingLoader) copy.getClassLoader()).probes;
        synchronized (probes) {
            return probes.get(id, name, count).getProbes();
        }
    }

    /** A class that cannot take probes, as when a method would grow too large, still runs. Its branches count as missed. */
    private byte[] withProbes(Class<?> original) {
        byte[] bytes = bytesOf(original);
        try {
            return instrumenter.instrument(bytes, original.getName());
        } catch (IOException unfit) {
            return bytes;
        }
    }

    private static int emitLookup(long id, String name, int count, MethodVisitor code) {
        code.visitLdcInsn(Type.getObjectType(name));
        code.visitLdcInsn(id);
        code.visitLdcInsn(name);
        code.visitLdcInsn(count);
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(ProbingLoader.class),
                "probesOf",
                "(Ljava/lang/Class;JLjava/lang/String;I)[Z",
                false);
        return STACK_OF_A_LOOKUP;
    }

    private static boolean isInCollectorPackage(String name) {
        return COLLECTOR_PACKAGES.stream().anyMatch(name::startsWith);
    }

    private static @Nullable CodeSource sourceOf(Class<?> type) {
        return type.getProtectionDomain().getCodeSource();
    }
}
