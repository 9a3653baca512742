package dev.linkage.jsonapi.hibernate.internal.bean;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** What the class file says of a getter or a setter. Where it can't be read, the method may do anything. */
final class AccessorBytecode {

    private static final Pattern ENHANCED = Pattern.compile("\\$\\$_hibernate_(?:read|write)_(.+)");
    private static final Set<List<Kind>> PLAIN = Set.of(
            List.of(Kind.THIS, Kind.FIELD, Kind.RETURN), List.of(Kind.THIS, Kind.VALUE, Kind.ASSIGNMENT, Kind.RETURN));

    private final List<Instruction> code = new ArrayList<>();
    private final Class<?> concrete;

    /** The kinds of instruction that an accessor may have. */
    enum Kind {
        THIS,
        /** Loads a setter's argument, or the first local variable. */
        VALUE,
        /** Reads the field of the class that is its operand. */
        FIELD,
        /** Sets that field. */
        ASSIGNMENT,
        /** Calls a method of the class, or another that the operand gives the signature of. */
        CALL,
        /** Goes to a label: always, or unless a value is null. */
        JUMP_UNLESS_NULL,
        LABEL,
        /** Moves or casts a value, or goes elsewhere only for null. */
        NEUTRAL,
        RETURN,
        /** Its operand has any constants. */
        OTHER
    }

    record Instruction(Kind kind, @Nullable Object operand) {}

    private AccessorBytecode(Class<?> concrete) {
        this.concrete = concrete;
    }

    /** Returns the field that a plain getter returns or a plain setter assigns, or else null. */
    static @Nullable Field fieldOf(Method accessor) {
        List<Instruction> code = of(accessor.getDeclaringClass(), accessor);
        return PLAIN.contains(code.stream().map(Instruction::kind).toList())
                        && code.size() == accessor.getParameterCount() + 3
                ? (Field) code.get(code.size() - 2).operand()
                : null;
    }

    /** Returns the instructions of a method as an instance of a class runs it, or none if they can't be read. */
    static List<Instruction> of(Class<?> concrete, Method method) {
        AccessorBytecode reader = new AccessorBytecode(concrete);
        Class<?> type = method.getDeclaringClass();
        String descriptor = Type.getMethodDescriptor(method);
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (file != null) {
                OpenedClassReader.of(file.readAllBytes(), true)
                        .accept(
                                new ClassVisitor(OpenedClassReader.ASM_API) {
                                    @Override
                                    public @Nullable MethodVisitor visitMethod(
                                            int access,
                                            String name,
                                            String own,
                                            String signature,
                                            String[] exceptions) {
                                        return name.equals(method.getName()) && own.equals(descriptor)
                                                ? reader.new Body()
                                                : null;
                                    }
                                },
                                ClassReader.SKIP_DEBUG);
            }
            return reader.code;
        } catch (IOException | IllegalArgumentException unreadable) {
            return List.of();
        }
    }

    private @Nullable Class<?> ownClass(String internalName) {
        return EntityClasses.lineage(concrete)
                .filter(type ->
                        type != Object.class && Type.getInternalName(type).equals(internalName))
                .findFirst()
                .orElse(null);
    }

    /** It has a method for each kind of instruction, so that none goes unseen. */
    private final class Body extends MethodVisitor {
        Body() {
            super(OpenedClassReader.ASM_API);
        }

        private void step(Kind kind) {
            code.add(new Instruction(kind, null));
        }

        private void field(Kind kind, String owner, String name) {
            Class<?> type = ownClass(owner);
            Field field = type == null ? null : EntityClasses.field(type, name);
            code.add(new Instruction(field == null ? Kind.OTHER : kind, field));
        }

        @Override
        public void visitVarInsn(int opcode, int index) {
            step(opcode > Opcodes.ALOAD || index > 1 ? Kind.NEUTRAL : index == 0 ? Kind.THIS : Kind.VALUE);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            field(
                    opcode == Opcodes.GETFIELD ? Kind.FIELD : opcode == Opcodes.PUTFIELD ? Kind.ASSIGNMENT : Kind.OTHER,
                    owner,
                    name);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            Matcher enhanced = ENHANCED.matcher(name);
            if (enhanced.matches()) {
                field(descriptor.startsWith("()") ? Kind.FIELD : Kind.ASSIGNMENT, owner, enhanced.group(1));
                return;
            }
            Class<?> type = ownClass(owner);
            Object called = Stream.ofNullable(type)
                    .flatMap(own -> EntityClasses.lineage(opcode == Opcodes.INVOKEVIRTUAL ? concrete : own))
                    .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                    .filter(method -> method.getName().equals(name)
                            && Type.getMethodDescriptor(method).equals(descriptor))
                    .map(Object.class::cast)
                    .findFirst()
                    .orElse(owner + '.' + name + descriptor.substring(0, descriptor.indexOf(')') + 1));
            code.add(new Instruction(Kind.CALL, called));
        }

        @Override
        public void visitInsn(int opcode) {
            step(
                    switch (opcode) {
                        case Opcodes.DUP, Opcodes.POP, Opcodes.NOP, Opcodes.I2L -> Kind.NEUTRAL;
                        default -> opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN ? Kind.RETURN : Kind.OTHER;
                    });
        }

        @Override
        public void visitLabel(Label label) {
            code.add(new Instruction(Kind.LABEL, label));
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            code.add(new Instruction(
                    switch (opcode) {
                        case Opcodes.GOTO, Opcodes.IFNONNULL -> Kind.JUMP_UNLESS_NULL;
                        case Opcodes.IFNULL -> Kind.NEUTRAL;
                        default -> Kind.OTHER;
                    },
                    label));
        }

        @Override
        public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
            step(Kind.OTHER);
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
            step(Kind.OTHER);
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
            step(Kind.OTHER);
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            step(Kind.OTHER);
        }

        @Override
        public void visitLdcInsn(Object value) {
            code.add(new Instruction(Kind.OTHER, value));
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            step(opcode == Opcodes.NEW || opcode == Opcodes.CHECKCAST ? Kind.NEUTRAL : Kind.OTHER);
        }

        @Override
        public void visitIincInsn(int index, int increment) {
            step(Kind.OTHER);
        }

        @Override
        public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
            step(Kind.OTHER);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            code.add(new Instruction(Kind.OTHER, List.of(arguments)));
        }
    }
}
