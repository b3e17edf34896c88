package io.tricolour.explorer.internal.coverage;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Memory;
import io.tricolour.explorer.internal.memory.CallSite;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the ordered accesses and the fences in a collector's {@link CallableCode}. */
public final class OrderedCalls {
    private static final String MEMORY = Type.getInternalName(Memory.class);

    private OrderedCalls() {}

    /** The thread's context class loader provides the collector. */
    public static NavigableSet<CallSite> of(CollectorType collector) {
        CallableCode code = new CallableCode(new ProbingLoader(collector));
        NavigableSet<CallSite> sites = new TreeSet<>();
        for (byte[] classFile : code.classFiles()) {
            ClassNode type = new ClassNode();
            new ClassReader(classFile).accept(type, ClassReader.SKIP_FRAMES);
            type.methods.stream()
                    .filter(method -> code.contains(type.name, method.name, method.desc))
                    .forEach(method -> addCalls(type, method, sites));
        }
        return sites;
    }

    private static void addCalls(ClassNode type, MethodNode method, NavigableSet<CallSite> sites) {
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (instruction instanceof MethodInsnNode call
                    && call.owner.equals(MEMORY)
                    && CallSite.ONE_STEP_WEAKER.containsKey(call.name)) {
                sites.add(CallSite.of(type.name.replace('/', '.'), method.name, type.sourceFile, line, call.name));
            }
        }
    }
}
