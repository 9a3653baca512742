package dev.linkage.jsonapi.hibernate;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.Enhancer;

/** Loads a model again, with the bytecode enhancement that Hibernate's build plugin would give it. */
final class EnhancingLoader extends ClassLoader {
    private final String model;
    private final Enhancer enhancer = Enhancement.enhancer(false);

    private EnhancingLoader(Class<?> model) {
        super(model.getClassLoader());
        this.model = model.getName();
    }

    static Class<?> enhance(Class<?> model) throws ClassNotFoundException {
        return new EnhancingLoader(model).loadClass(model.getName());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(model) || findLoadedClass(name) != null) {
            return super.loadClass(name, resolve);
        }
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] plain = file.readAllBytes();
            byte[] code = Objects.requireNonNullElse(enhancer.enhance(name, plain), plain);
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
