package dev.linkage.jsonapi.hibernate.internal.bean;

import dev.linkage.jsonapi.hibernate.internal.bean.AccessorBytecode.Instruction;
import dev.linkage.jsonapi.hibernate.internal.bean.AccessorBytecode.Kind;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.regex.Pattern;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Proves from its class file that a getter gives all of its field. It follows the one way through the code that a value other than
 * null takes, on which there may be nothing but the field, and wrappers and copies that are known to lose nothing.
 */
final class GetterProof {
    private static final String COLLECTIONS =
            "java/util/(ArrayList|LinkedList|HashSet|LinkedHashSet|TreeSet|HashMap|LinkedHashMap|TreeMap)";

    /** Each is a method's class, name and parameters. */
    private static final Pattern LOSSLESS = Pattern.compile(
            String.join(
                    "|",
                    "java/util/Optional(Int|Long|Double)?\\.of(Nullable)?\\([^)]+\\)",
                    "java/util/Objects\\.requireNonNull\\(Ljava/lang/Object;\\)",
                    "java/util/Collections\\.unmodifiable\\w+\\([^)]+\\)",
                    "(java/util/(List|Set|Map)|com/google/common/collect/Immutable(List|Set|Map))\\.copyOf\\([^;]+;\\)",
                    COLLECTIONS + "\\.<init>\\(Ljava/util/(Collection|Map|SortedSet|SortedMap);\\)",
                    "(\\[.+|java/util/(Date|Calendar))\\.clone\\(\\)",
                    "java/(util/Date|sql/(Date|Time))\\.(getTime\\(\\)|<init>\\(J\\))",
                    "java/util/(Collection|List|Set)\\.stream\\(\\)",
                    "java/util/stream/Stream\\.(toList\\(\\)|sorted\\(\\)|collect\\(Ljava/util/stream/Collector;\\))",
                    "java/util/stream/Collectors\\.to(Unmodifiable)?(List|Set)\\(\\)",
                    "kotlin/collections/CollectionsKt\\.to(Mutable)?(List|Set)\\([^;]+;\\)",
                    "java/lang/(Boolean|Byte|Short|Integer|Long|Float|Double|Character)\\.valueOf\\([ZBSIJFDC]\\)",
                    "java/lang/(Boolean\\.boolean|Byte\\.byte|Short\\.short|Integer\\.int|Long\\.long|Float\\.float|Double\\.double|Character\\.char)Value\\(\\)"));

    private static final int MAX_STEPS = 200;

    private final Field field;
    private final Class<?> concrete;
    private int steps;
    private boolean reads;

    private GetterProof(Field field, Class<?> concrete) {
        this.field = field;
        this.concrete = concrete;
    }

    static boolean givesAllOf(Field field, Class<?> concrete, Method getter) {
        GetterProof proof = new GetterProof(field, concrete);
        return proof.holdsIn(getter) && proof.reads;
    }

    private boolean holdsIn(Method method) {
        List<Instruction> code = AccessorBytecode.of(concrete, method);
        for (int at = 0; at < code.size() && steps++ < MAX_STEPS; at++) {
            Instruction instruction = code.get(at);
            Object operand = instruction.operand();
            switch (instruction.kind()) {
                case RETURN -> {
                    return true;
                }
                case JUMP_UNLESS_NULL -> at = code.indexOf(new Instruction(Kind.LABEL, operand));
                case FIELD -> {
                    if (!field.equals(operand)) {
                        return false;
                    }
                    reads = true;
                }
                case CALL -> {
                    if (!isLossless(operand)) {
                        return false;
                    }
                }
                case ASSIGNMENT, OTHER -> {
                    return false;
                }
                case THIS, VALUE, LABEL, NEUTRAL -> {}
            }
        }
        return false;
    }

    private boolean isLossless(@Nullable Object called) {
        if (called instanceof Method own) {
            return own.getParameterCount() == 0 && holdsIn(own);
        }
        String signature = String.valueOf(called);
        return LOSSLESS.matcher(signature).matches()
                || (field.getType().isEnum() && signature.equals(Type.getInternalName(field.getType()) + ".name()"));
    }
}
