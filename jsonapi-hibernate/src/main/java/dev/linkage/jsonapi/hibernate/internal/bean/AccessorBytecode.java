package dev.linkage.jsonapi.hibernate.internal.bean;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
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
    private static final Set<String> PLAIN = Set.of("this field return", "this value field return");
    private static final Pattern SELECTING =
            Pattern.compile("filter|remove|removeIf|removeAll|retainAll|subList|limit|skip|takeWhile|dropWhile");
    private static final int MAX_DEPTH = 3;

    /** Every instruction, by a word for the few that a plain accessor has. */
    private final List<String> steps = new ArrayList<>();

    private final Set<Field> fields = new HashSet<>();
    private final Set<Method> ownCalls = new HashSet<>();
    private final Class<?> concrete;
    private boolean decides;

    private AccessorBytecode(Class<?> concrete) {
        this.concrete = concrete;
    }

    /** Returns the field that a plain getter returns or a plain setter assigns, or else null. */
    static @Nullable Field fieldOf(Method accessor) {
        AccessorBytecode code = read(accessor.getDeclaringClass(), accessor);
        String steps = String.join(" ", code.steps);
        return PLAIN.contains(steps)
                        && steps.contains("value") == (accessor.getParameterCount() == 1)
                        && code.fields.size() == 1
                ? code.fields.iterator().next()
                : null;
    }

    /**
     * Returns whether a getter's result depends on one field alone. It may test that for null, convert it and copy it, but
     * may not choose by anything else, or pick among its elements.
     */
    static boolean dependsOnlyOn(@Nullable Field field, Class<?> concrete, Method getter) {
        Set<Field> read = new HashSet<>();
        return collect(concrete, getter, read, 0) && field != null && read.equals(Set.of(field));
    }

    private static boolean collect(Class<?> concrete, Method method, Set<Field> read, int depth) {
        AccessorBytecode code = read(concrete, method);
        read.addAll(code.fields);
        return !code.decides
                && depth < MAX_DEPTH
                && code.ownCalls.stream().allMatch(call -> collect(concrete, call, read, depth + 1));
    }

    private static AccessorBytecode read(Class<?> concrete, Method method) {
        AccessorBytecode code = new AccessorBytecode(concrete);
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
                                                ? code.new Body()
                                                : null;
                                    }
                                },
                                ClassReader.SKIP_DEBUG);
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            code.steps.clear();
        }
        code.decides |= code.steps.isEmpty();
        return code;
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
        private boolean afterForeignCall;

        Body() {
            super(OpenedClassReader.ASM_API);
        }

        private void step(String word) {
            steps.add(word);
            afterForeignCall = false;
        }

        private void field(String owner, String name) {
            Class<?> type = ownClass(owner);
            Field field = type == null ? null : EntityClasses.field(type, name);
            if (field != null) {
                fields.add(field);
            }
            step(field == null ? "other" : "field");
        }

        @Override
        public void visitVarInsn(int opcode, int index) {
            step(opcode > Opcodes.ALOAD || index > 1 ? "other" : index == 0 ? "this" : "value");
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
                field(owner, name);
            } else {
                step("other");
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            Matcher enhanced = ENHANCED.matcher(name);
            if (enhanced.matches()) {
                field(owner, enhanced.group(1));
                return;
            }
            step("other");
            Class<?> type = ownClass(owner);
            if (type != null) {
                EntityClasses.lineage(opcode == Opcodes.INVOKEVIRTUAL ? concrete : type)
                        .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                        .filter(method -> method.getName().equals(name)
                                && Type.getMethodDescriptor(method).equals(descriptor))
                        .findFirst()
                        .ifPresent(ownCalls::add);
            }
            decides |= SELECTING.matcher(name).matches();
            afterForeignCall =
                    type == null && !owner.startsWith("java/") && !name.equals("copyOf") && !name.equals("<init>");
        }

        @Override
        public void visitInsn(int opcode) {
            boolean returns = opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
            decides |= returns && afterForeignCall;
            step(returns ? "return" : "other");
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            decides |= opcode != Opcodes.GOTO
                    && (afterForeignCall || (opcode != Opcodes.IFNULL && opcode != Opcodes.IFNONNULL));
            step("other");
        }

        @Override
        public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
            visitJumpInsn(Opcodes.TABLESWITCH, otherwise);
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
            visitJumpInsn(Opcodes.LOOKUPSWITCH, otherwise);
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
            step("other");
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            step("other");
        }

        @Override
        public void visitLdcInsn(Object value) {
            step("other");
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            steps.add("other");
        }

        @Override
        public void visitIincInsn(int index, int increment) {
            step("other");
        }

        @Override
        public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
            step("other");
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            step("other");
        }
    }
}
