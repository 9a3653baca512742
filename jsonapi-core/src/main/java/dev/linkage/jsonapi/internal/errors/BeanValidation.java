package dev.linkage.jsonapi.internal.errors;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.spi.ValueValidator;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jakarta Bean Validation, reached by reflection so that core does not depend on it. */
public final class BeanValidation implements ValueValidator {
    private static final System.Logger LOG = System.getLogger(BeanValidation.class.getName());
    private static final Map<String, Method> METHODS = new ConcurrentHashMap<>();

    private final @Nullable Object own;
    private final @Nullable Locale language;

    /** Creates one with the default provider, if there is any. */
    public BeanValidation() {
        this(null, null);
    }

    private BeanValidation(@Nullable Object own, @Nullable Locale language) {
        this.own = own;
        this.language = language;
    }

    /** Returns one with the application's {@code Validator}, which chooses the language by itself. */
    public static BeanValidation of(Object validator) {
        return new BeanValidation(validator, null);
    }

    @Override
    public ValueValidator in(Locale other) {
        return own != null ? this : new BeanValidation(null, other);
    }

    @Override
    public List<String> validate(Class<?> type, String property, @Nullable Object value) {
        return describe(type, property) == null
                ? List.of()
                : violations(validator ->
                                call("Validator.validateValue", validator, type, property, value, new Class<?>[0]))
                        .stream()
                        .map(Map.Entry::getValue)
                        .sorted()
                        .toList();
    }

    @Override
    public List<Map.Entry<String, String>> validate(Object object) {
        return violations(validator -> call("Validator.validate", validator, object, new Class<?>[0]));
    }

    @Override
    public boolean cascades(Class<?> type, String property) {
        Object descriptor = describe(type, property);
        return descriptor != null && isCascaded(descriptor);
    }

    private static boolean isCascaded(Object descriptor) {
        return Objects.equals(call("metadata.CascadableDescriptor.isCascaded", descriptor), true)
                || ((Set<?>) get("metadata.ContainerDescriptor.getConstrainedContainerElementTypes", descriptor))
                        .stream().anyMatch(BeanValidation::isCascaded);
    }

    private @Nullable Object validator() {
        return own != null ? own : Provider.VALIDATOR;
    }

    private @Nullable Object describe(Class<?> type, String property) {
        Object validator = validator();
        return validator == null
                ? null
                : call(
                        "metadata.BeanDescriptor.getConstraintsForProperty",
                        get("Validator.getConstraintsForClass", validator, type),
                        property);
    }

    /** A validator for a language is made only once there is something to say. */
    private List<Map.Entry<String, String>> violations(Function<Object, @Nullable Object> check) {
        Object validator = validator();
        Set<?> found = validator == null ? Set.of() : (Set<?>) requireNonNull(check.apply(validator));
        if (!found.isEmpty() && language != null) {
            found = (Set<?>) requireNonNull(check.apply(Provider.speaking(language)));
        }
        return pathsAndMessages(found);
    }

    /** Returns the path and the message of each {@code ConstraintViolation}, in the order of the paths. */
    private static List<Map.Entry<String, String>> pathsAndMessages(Set<?> violations) {
        return violations.stream()
                .map(violation -> Map.entry(
                        get("ConstraintViolation.getPropertyPath", violation).toString(),
                        (String) get("ConstraintViolation.getMessage", violation)))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .toList();
    }

    private static Object get(String name, @Nullable Object target, @Nullable Object... arguments) {
        return requireNonNull(call(name, target, arguments));
    }

    /** Calls a method of the API, of which no other has the same name and as many parameters. */
    private static @Nullable Object call(String name, @Nullable Object target, @Nullable Object... arguments) {
        Method method = METHODS.computeIfAbsent(
                name,
                unknown -> Stream.of(
                                api(name.substring(0, name.lastIndexOf('.'))).getMethods())
                        .filter(each ->
                                name.endsWith('.' + each.getName()) && each.getParameterCount() == arguments.length)
                        .findFirst()
                        .orElseThrow());
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Bean Validation failed in " + name, Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static Class<?> api(String name) {
        try {
            return Class.forName("jakarta.validation." + name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("Bean Validation is not on the class path", e);
        }
    }

    /** Starting a provider takes a while, so it waits for the first write. */
    private static final class Provider {
        static final @Nullable Object FACTORY = start();
        static final @Nullable Object VALIDATOR =
                FACTORY == null ? null : get("ValidatorFactory.getValidator", FACTORY);

        static Object speaking(Locale language) {
            Object usual = get("ValidatorFactory.getMessageInterpolator", FACTORY);
            Class<?> kind = api("MessageInterpolator");
            Object interpolator = Proxy.newProxyInstance(
                    kind.getClassLoader(),
                    new Class<?>[] {kind},
                    (proxy, method, arguments) -> method.getDeclaringClass() == kind
                            ? call("MessageInterpolator.interpolate", usual, arguments[0], arguments[1], language)
                            : method.invoke(usual, arguments));
            return get(
                    "ValidatorContext.getValidator",
                    get(
                            "ValidatorContext.messageInterpolator",
                            get("ValidatorFactory.usingContext", FACTORY),
                            interpolator));
        }

        private static @Nullable Object start() {
            try {
                return get("Validation.buildDefaultValidatorFactory", null);
            } catch (IllegalStateException failure) {
                Throwable cause = requireNonNull(failure.getCause());
                if (!(cause instanceof ClassNotFoundException)
                        && !Causes.isA(cause, "jakarta.validation.NoProviderFoundException")) {
                    throw new IllegalStateException("Bean Validation is on the class path, but can't start", cause);
                }
                LOG.log(System.Logger.Level.DEBUG, "Bean Validation has no provider, so it is not used");
                return null;
            }
        }
    }
}
