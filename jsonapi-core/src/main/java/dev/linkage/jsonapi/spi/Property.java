package dev.linkage.jsonapi.spi;

import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One stored value: a column, a part of a key, or an embedded object.
 *
 * <p>Values cross the SPI, in both directions, as instances of {@link #javaType} (boxed if primitive), and are written
 * by the application's Jackson mapper. So convert a storage's own classes to ordinary ones: {@code java.time} for
 * times, and {@code JsonNode} for JSON that has no class of its own.
 */
public interface Property {

    /** Returns the name in the storage's own style, such as {@code unitPrice} or {@code unit_price}. */
    String name();

    /** Returns the type of the values. */
    Type javaType();

    /**
     * Returns the value in an object from the application, or a {@link Mapping.Missing}. Never loads or changes
     * anything. A key or foreign key must be readable from a proxy that is not loaded. For one of the {@link #parts},
     * the object is the embedded value.
     */
    @Nullable
    Object read(Object object);

    /**
     * For a {@linkplain Mapping#isBean bean}: returns whether {@link #read} and selections give just what this getter does.
     * If not, core has the mapper write the value from the whole object.
     */
    default boolean isGivenBy(Method getter) {
        return true;
    }

    /**
     * For a bean: returns whether this getter may hide part of the stored value. Clients then can't filter or sort by it,
     * which would reveal that part.
     */
    default boolean isMaskedBy(Method getter) {
        return false;
    }

    /** For a bean: returns whether this getter blots its value out, as in {@code ****1234}. A secret is then served as that shows it. */
    default boolean isBlottedBy(Method getter) {
        return false;
    }

    /**
     * For a bean: returns whether a write may give it values of a setter's type, where that is not {@link #javaType}. The adapter
     * then calls that setter.
     */
    default boolean isSetBy(Method setter) {
        return false;
    }

    /** Returns the members of an embedded object, which can be filtered, sorted and validated one by one. */
    default List<? extends Property> parts() {
        return List.of();
    }

    /**
     * Returns the Java names of the members of its values that the adapter leaves out, with dots for those that lie deeper. Core
     * neither serves nor accepts them.
     */
    default List<String> withheldMembers() {
        return List.of();
    }

    /**
     * Returns what stands for this property in an {@linkplain Editor#update update} that must leave some of its {@link
     * #parts}, at any depth, as they are stored.
     */
    default Property keeping(Set<Property> parts) {
        return this;
    }

    /** Returns whether the storage can compare and order the values. It can't for JSON, arrays and large objects. */
    default boolean isComparable() {
        return true;
    }

    /** Returns whether the value may be null. */
    default boolean isNullable() {
        return true;
    }

    /** Returns whether a new row gets a value when none is given. */
    default boolean hasDefault() {
        return false;
    }

    /** Returns whether a value may be given for a new row. False for a generated or computed value. */
    default boolean isInsertable() {
        return true;
    }

    /** Returns whether the value may be changed. False for a generated or computed value. */
    default boolean isUpdatable() {
        return true;
    }

    /** Returns whether this is the row's version, which the adapter advances and a client can only echo. */
    default boolean isVersion() {
        return false;
    }

    /** Returns the most characters or bytes that fit, if that is limited. */
    default OptionalInt length() {
        return OptionalInt.empty();
    }

    /** Returns the most digits of a decimal, if that is limited. */
    default OptionalInt precision() {
        return OptionalInt.empty();
    }

    /** Returns the most digits after the point, of a decimal or of a time's seconds, if that is limited. */
    default OptionalInt scale() {
        return OptionalInt.empty();
    }

    /** Returns the least number that fits, where that is more than {@link #javaType} allows. */
    default Optional<BigDecimal> minimum() {
        return Optional.empty();
    }

    /** Returns the greatest number that fits, where that is less than {@link #javaType} allows. */
    default Optional<BigDecimal> maximum() {
        return Optional.empty();
    }

    /** Returns the only texts allowed, for an enumeration that has no Java enum. */
    default List<String> choices() {
        return List.of();
    }

    /** Returns whether it is for the application's rules and hooks alone, so that no client can ever see or set it. */
    default boolean isConcealed() {
        return false;
    }
}
