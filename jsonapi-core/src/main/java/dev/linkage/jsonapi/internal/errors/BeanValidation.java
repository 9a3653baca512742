package dev.linkage.jsonapi.internal.errors;

import dev.linkage.jsonapi.spi.ValueValidator;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Jakarta Bean Validation, reached by reflection so that core does not depend on it. */
public final class BeanValidation implements ValueValidator {

    private static final System.Logger LOG = System.getLogger(BeanValidation.class.getName());

    @Override
    public List<String> validate(Class<?> type, String property, @Nullable Object value) {
        return Provider.INSTANCE == null ? List.of() : Provider.INSTANCE.validate(type, property, value);
    }

    /** Starting a provider takes a while, so it waits for the first write. */
    private static final class Provider {
        static final @Nullable Provider INSTANCE = load();

        private final Object validator;
        private final Method describeClass;
        private final Method describeProperty;
        private final Method validateValue;
        private final Method message;

        Provider() throws ReflectiveOperationException {
            Object factory =
                    api("Validation").getMethod("buildDefaultValidatorFactory").invoke(null);
            validator = api("ValidatorFactory").getMethod("getValidator").invoke(factory);
            describeClass = api("Validator").getMethod("getConstraintsForClass", Class.class);
            describeProperty = api("metadata.BeanDescriptor").getMethod("getConstraintsForProperty", String.class);
            validateValue =
                    api("Validator").getMethod("validateValue", Class.class, String.class, Object.class, Class[].class);
            message = api("ConstraintViolation").getMethod("getMessage");
        }

        List<String> validate(Class<?> type, String property, @Nullable Object value) {
            try {
                if (describeProperty.invoke(describeClass.invoke(validator, type), property) == null) {
                    return List.of();
                }
                List<String> messages = new ArrayList<>();
                for (Object violation :
                        (Set<?>) validateValue.invoke(validator, type, property, value, new Class<?>[0])) {
                    messages.add((String) message.invoke(violation));
                }
                Collections.sort(messages);
                return messages;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Bean Validation failed on " + type.getName() + "." + property, e);
            }
        }

        private static @Nullable Provider load() {
            try {
                return new Provider();
            } catch (ClassNotFoundException e) {
                return null;
            } catch (ReflectiveOperationException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                if (!cause.getClass().getSimpleName().equals("NoProviderFoundException")) {
                    throw new IllegalStateException("Bean Validation is on the class path, but can't start", cause);
                }
                LOG.log(System.Logger.Level.DEBUG, "The Bean Validation API has no provider, so it is not used");
                return null;
            }
        }

        private static Class<?> api(String name) throws ClassNotFoundException {
            return Class.forName("jakarta.validation." + name);
        }
    }
}
