package io.tricolour.explorer.internal.coverage;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The methods that a collector could run, whether or not it did. Counting only loaded classes would hide a part that no
 * scenario needs, and counting whole parts would charge a collector with the methods that only others call.
 *
 * <p>From the collector's type on, a class is in if an included method names it. A method of such a class is in if it
 * implements the SPI or the JDK, or if an included method has a call that may lead to it. The wrong variants of
 * {@code faults()} are no part of the collector.
 */
final class CallableCode {
    private static final String CONSTRUCTOR = "<init>";
    private static final String FAULTS = "faults()Ljava/util/List;";

    private final ProbingLoader loader;
    private final Map<String, byte[]> classFiles = new LinkedHashMap<>();
    private final Set<String> classesSeen = new HashSet<>();
    private final Map<String, Set<Class<?>>> receivers = new HashMap<>();
    private final Set<String> included = new HashSet<>();
    private final List<Member> waiting = new ArrayList<>();

    private record Member(Class<?> owner, MethodNode method, boolean overridesShared) {}

    CallableCode(ProbingLoader loader) {
        this.loader = loader;
        addCall(Type.getInternalName(loader.type), CONSTRUCTOR, "()V");
        for (boolean grew = true; grew; ) {
            List<Member> ready = waiting.stream().filter(this::isCallable).toList();
            waiting.removeIf(this::isCallable);
            ready.forEach(this::include);
            grew = !ready.isEmpty();
        }
    }

    Collection<byte[]> classFiles() {
        return classFiles.values();
    }

    boolean contains(String owner, String method, String descriptor) {
        return included.contains(owner + "." + method + descriptor);
    }

    private boolean isCallable(Member member) {
        String signature = member.method().name + member.method().desc;
        if (member.overridesShared() || signature.equals("<clinit>()V")) {
            return !signature.equals(FAULTS);
        }
        Set<Class<?>> named = receivers.getOrDefault(signature, Set.of());
        Class<?> owner = member.owner();
        return member.method().name.equals(CONSTRUCTOR)
                ? named.contains(owner)
                : named.stream()
                        .anyMatch(type ->
                                type.isInterface() || type.isAssignableFrom(owner) || owner.isAssignableFrom(type));
    }

    private void include(Member member) {
        included.add(Type.getInternalName(member.owner()) + "." + member.method().name + member.method().desc);
        for (AbstractInsnNode instruction : member.method().instructions) {
            if (instruction instanceof MethodInsnNode call) {
                addCall(call.owner, call.name, call.desc);
            } else if (instruction instanceof FieldInsnNode field) {
                addClass(field.owner);
            } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
                for (Object argument : dynamic.bsmArgs) {
                    if (argument instanceof Handle lambda) {
                        addCall(lambda.getOwner(), lambda.getName(), lambda.getDesc());
                    }
                }
            }
        }
    }

    private void addCall(String owner, String method, String descriptor) {
        addClass(owner);
        Class<?> receiver = find(owner);
        if (receiver != null) {
            receivers
                    .computeIfAbsent(method + descriptor, first -> new HashSet<>())
                    .add(receiver);
        }
    }

    private void addClass(String name) {
        Class<?> type = classesSeen.add(name) ? find(name) : null;
        if (type == null || !loader.isCounted(type)) {
            return;
        }
        byte[] bytes = loader.bytesOf(type);
        classFiles.put(name, bytes);
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        Set<String> shared = new HashSet<>();
        addSharedMethods(type, shared);
        node.methods.forEach(
                method -> waiting.add(new Member(type, method, shared.contains(method.name + method.desc))));
        addClass(node.superName);
        node.interfaces.forEach(this::addClass);
    }

    private void addSharedMethods(Class<?> type, Set<String> methods) {
        if (!loader.isCounted(type)) {
            for (Method method : type.getDeclaredMethods()) {
                methods.add(method.getName() + Type.getMethodDescriptor(method));
            }
        }
        if (type.getSuperclass() != null) {
            addSharedMethods(type.getSuperclass(), methods);
        }
        for (Class<?> implemented : type.getInterfaces()) {
            addSharedMethods(implemented, methods);
        }
    }

    /** Null for an array, and for a library that a plug-in names and does not bring. */
    private @Nullable Class<?> find(String name) {
        try {
            return loader.getParent().loadClass(name.replace('/', '.'));
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }
}
