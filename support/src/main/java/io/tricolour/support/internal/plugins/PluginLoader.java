package io.tricolour.support.internal.plugins;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Loads plugins with {@code Runtime.exit} in the place of {@code Runtime.halt}. A halt runs no hook, so its status
 * would pass for our verdict.
 */
final class PluginLoader extends URLClassLoader {
    private static final String RUNTIME = "java/lang/Runtime";

    static {
        registerAsParallelCapable();
    }

    PluginLoader(List<Path> plugins, ClassLoader parent) {
        super(plugins.stream().map(PluginLoader::urlOf).toArray(URL[]::new), parent);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] mended = withoutHalt(name.replace('.', '/') + ".class");
        return mended == null ? super.findClass(name) : defineClass(name, mended, 0, mended.length);
    }

    /** Coverage loads its copies of the classes from here. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] mended = name.endsWith(".class") && getParent().getResource(name) == null ? withoutHalt(name) : null;
        return mended == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(mended);
    }

    /** Null if the class needs no change. */
    private byte @Nullable [] withoutHalt(String file) {
        try (InputStream in = super.getResourceAsStream(file)) {
            byte[] bytes = in == null ? new byte[0] : in.readAllBytes();
            String constants = new String(bytes, StandardCharsets.ISO_8859_1);
            if (!constants.contains(RUNTIME) || !constants.contains("halt")) {
                return null;
            }
            ClassWriter writer = new ClassWriter(0);
            Remapper toExit = new Remapper(Opcodes.ASM9) {
                @Override
                public String mapMethodName(String owner, String name, String descriptor) {
                    return owner.equals(RUNTIME) && name.equals("halt") ? "exit" : name;
                }
            };
            new ClassReader(bytes).accept(new ClassRemapper(writer, toExit), 0);
            return writer.toByteArray();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static URL urlOf(Path plugin) {
        try {
            return plugin.toUri().toURL();
        } catch (MalformedURLException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
