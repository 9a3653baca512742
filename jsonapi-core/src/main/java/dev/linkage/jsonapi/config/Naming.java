package dev.linkage.jsonapi.config;

import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import java.util.function.UnaryOperator;

/**
 * Turns the names of classes, tables, properties and columns into names on the wire. It is asked once for each name,
 * when the API is built. It is immutable: each method that takes a function returns a copy.
 */
public final class Naming {

    private final UnaryOperator<String> types;
    private final UnaryOperator<String> attributes;
    private final UnaryOperator<String> relationships;
    private final UnaryOperator<String> plurals;

    private Naming(
            UnaryOperator<String> types,
            UnaryOperator<String> attributes,
            UnaryOperator<String> relationships,
            UnaryOperator<String> plurals) {
        this.types = types;
        this.attributes = attributes;
        this.relationships = relationships;
        this.plurals = plurals;
    }

    /** Returns the default style: {@code invoice-lines}, {@code unit-price}. */
    @CheckReturnValue
    public static Naming kebabCase() {
        return of(name -> String.join("-", Words.of(name)));
    }

    /** Returns the style {@code invoice_lines}, {@code unit_price}. */
    @CheckReturnValue
    public static Naming snakeCase() {
        return of(name -> String.join("_", Words.of(name)));
    }

    /** Returns the style {@code invoiceLines}, {@code unitPrice}. */
    @CheckReturnValue
    public static Naming camelCase() {
        return of(Words::camelCase);
    }

    /** Returns the style that keeps each name as it is, but for the plural of a type: {@code InvoiceLines}. */
    @CheckReturnValue
    public static Naming asIs() {
        return of(name -> name);
    }

    /** Returns a style that applies one function to every name. */
    @CheckReturnValue
    public static Naming of(UnaryOperator<String> style) {
        return new Naming(style, style, style, Plurals::of);
    }

    /** Returns a copy with another style for types. It gets the plural, such as {@code InvoiceLines}. */
    @CheckReturnValue
    public Naming types(UnaryOperator<String> style) {
        return new Naming(style, attributes, relationships, plurals);
    }

    /** Returns a copy with another style for attributes. */
    @CheckReturnValue
    public Naming attributes(UnaryOperator<String> style) {
        return new Naming(types, style, relationships, plurals);
    }

    /** Returns a copy with another style for relationships. */
    @CheckReturnValue
    public Naming relationships(UnaryOperator<String> style) {
        return new Naming(types, attributes, style, plurals);
    }

    /** Returns a copy with another way to make a whole name plural. The identity gives singular types. */
    @CheckReturnValue
    public Naming plurals(UnaryOperator<String> plural) {
        return new Naming(types, attributes, relationships, plural);
    }

    /** Returns a name in the plural, in its own style. A plural or uncountable name is kept. */
    public String plural(String name) {
        return plurals.apply(name);
    }

    /** Returns the type for the name of a class or table. */
    public String type(String name) {
        return types.apply(plural(name));
    }

    /** Returns the attribute for the name of a property or column. */
    public String attribute(String name) {
        return attributes.apply(name);
    }

    /** Returns the relationship for the name of a property or key. */
    public String relationship(String name) {
        return relationships.apply(name);
    }
}
