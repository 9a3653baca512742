package dev.linkage.jsonapi.hibernate.internal.bean;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** Tells from a class file whether an accessor does nothing but reach a field. When in doubt, it does more. */
final class AccessorBytecode {

    private static final List<String> ENHANCED = List.of("$$_hibernate_read_", "$$_hibernate_write_");

    private AccessorBytecode() {}

    /** Returns the name of the field that a plain getter returns or a plain setter assigns, or else null. */
    static @Nullable String fieldOf(Method accessor) {
        Class<?> type = accessor.getDeclaringClass();
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (file == null) {
                return null;
            }
            Body body = new Body();
            OpenedClassReader.of(file.readAllBytes(), true).accept(finder(accessor, body), ClassReader.SKIP_DEBUG);
            String expected = accessor.getParameterCount() == 0 ? "this field return" : "this value field return";
            return String.join(" ", body.steps).equals(expected) ? body.field : null;
        } catch (IOException | IllegalArgumentException unreadable) {
            return null;
        }
    }

    private static ClassVisitor finder(Method accessor, Body body) {
        String wanted = net.bytebuddy.jar.asm.Type.getMethodDescriptor(accessor);
        return new ClassVisitor(OpenedClassReader.ASM_API) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return name.equals(accessor.getName()) && descriptor.equals(wanted) ? body : null;
            }
        };
    }

    /**
     * Notes the instructions that a plain accessor has. Whatever else a method does either ends in an instruction that
     * is noted here, or leaves the value as it is.
     */
    private static final class Body extends MethodVisitor {

        private final List<String> steps = new ArrayList<>();
        private @Nullable String field;

        Body() {
            super(OpenedClassReader.ASM_API);
        }

        @Override
        public void visitVarInsn(int opcode, int index) {
            steps.add(index == 0 ? "this" : "value");
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            steps.add(opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD ? "field" : "other");
            field = name;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            field = ENHANCED.stream()
                    .filter(name::startsWith)
                    .map(prefix -> name.substring(prefix.length()))
                    .findFirst()
                    .orElse(null);
            steps.add(field == null ? "other" : "field");
        }

        @Override
        public void visitInsn(int opcode) {
            steps.add(opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN ? "return" : "other");
        }

        @Override
        public void visitIincInsn(int index, int increment) {
            steps.add("other");
        }

        @Override
        public void visitInvokeDynamicInsn(
                String name, String descriptor, net.bytebuddy.jar.asm.Handle bootstrap, Object... arguments) {
            steps.add("other");
        }
    }
}
