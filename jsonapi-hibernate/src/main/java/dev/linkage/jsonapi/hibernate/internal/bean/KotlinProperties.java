package dev.linkage.jsonapi.hibernate.internal.bean;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.KotlinConstructor;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.spi.StorageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** What the class file of a Kotlin entity says of its properties. Kotlin's annotations for null are not there at run time. */
public final class KotlinProperties {
    private static final String NOT_NULL = "Lorg/jetbrains/annotations/NotNull;";
    private static final ClassValue<KotlinProperties> OF = new ClassValue<>() {
        @Override
        protected KotlinProperties computeValue(Class<?> type) {
            return new KotlinProperties(type);
        }
    };

    private final @Nullable KotlinConstructor constructor;
    private final Set<String> notNull = new HashSet<>();
    private final Set<String> initialized = new HashSet<>();

    private KotlinProperties(Class<?> type) {
        this.constructor = KotlinConstructor.of(type);
        EntityClasses.lineage(type).filter(KotlinConstructor::isKotlin).forEach(this::read);
    }

    public static KotlinProperties of(Class<?> type) {
        return OF.get(type);
    }

    public boolean isNotNull(String name) {
        return notNull.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Returns whether the constructor gives a property a value when it is left out. */
    public boolean hasDefault(String name) {
        return constructor != null && initialized.contains(name);
    }

    /**
     * Makes an entity by its primary constructor, since the one that the no-arg plugin adds skips all defaults. Returns null
     * where there is none, or where it has no defaults and wants more than is given.
     *
     * @param given values by the names of their properties
     */
    public @Nullable Object newInstance(Map<String, @Nullable Object> given) {
        KotlinConstructor known = constructor;
        if (known == null) {
            return null;
        }
        List<String> names = known.names();
        @Nullable Object[] arguments = new Object[names.size()];
        Arrays.setAll(arguments, i -> given.containsKey(names.get(i)) ? given.get(names.get(i)) : known.emptyAt(i));
        try {
            return known.newInstance(arguments, i -> given.containsKey(names.get(i)));
        } catch (InvocationTargetException failure) {
            Rejection rejection = Rejection.of(
                    failure.getCause() instanceof RuntimeException thrown
                            ? thrown
                            : new IllegalStateException(failure));
            String culprit = rejection.culpritAmong(names).orElse("");
            if (initialized.isEmpty()
                    && failure.getCause() instanceof NullPointerException
                    && !culprit.isEmpty()
                    && !given.containsKey(culprit)) {
                return null;
            }
            throw new StorageException(
                    List.of(Map.entry(
                            culprit, culprit.isEmpty() ? "The resource would not be valid." : Rejection.FAULT)),
                    rejection);
        } catch (ReflectiveOperationException | IllegalArgumentException unusable) {
            throw new IllegalStateException("Could not call " + known.primary(), unusable);
        }
    }

    private void read(Class<?> type) {
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (file != null) {
                OpenedClassReader.of(file.readAllBytes(), true).accept(new Members(type), ClassReader.SKIP_DEBUG);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Members extends ClassVisitor {
        private final Class<?> type;

        Members(Class<?> type) {
            super(OpenedClassReader.ASM_API);
            this.type = type;
        }

        /** A field that can't be null, and is not {@code lateinit}, is set by the constructor. */
        @Override
        public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
            boolean inBody =
                    constructor != null && !constructor.names().contains(name) && (access & Opcodes.ACC_STATIC) == 0;
            if (inBody && descriptor.length() == 1) {
                initialized.add(name);
            }
            return new FieldVisitor(api) {
                @Override
                public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                    if (annotation.equals(NOT_NULL)) {
                        notNull.add(name.toLowerCase(Locale.ROOT));
                        if (inBody) {
                            initialized.add(name);
                        }
                    }
                    return null;
                }
            };
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            Constructor<?> twin = constructor == null ? null : constructor.withDefaults();
            boolean setsDefaults = twin != null
                    && twin.getDeclaringClass() == type
                    && descriptor.equals(Type.getConstructorDescriptor(twin));
            return new MethodVisitor(api) {
                @Override
                public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                    if (annotation.equals(NOT_NULL) && name.startsWith("get") && descriptor.startsWith("()")) {
                        notNull.add(name.substring("get".length()).toLowerCase(Locale.ROOT));
                    }
                    return null;
                }

                /** The twin stores each default in its parameter. */
                @Override
                public void visitVarInsn(int opcode, int slot) {
                    if (setsDefaults && opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
                        noteDefaultIn(slot, requireNonNull(constructor));
                    }
                }
            };
        }

        private void noteDefaultIn(int slot, KotlinConstructor known) {
            int next = 1;
            for (int i = 0; i < known.names().size(); i++) {
                if (next == slot) {
                    initialized.add(known.names().get(i));
                }
                next += Type.getType(known.primary().getParameterTypes()[i]).getSize();
            }
        }
    }
}
