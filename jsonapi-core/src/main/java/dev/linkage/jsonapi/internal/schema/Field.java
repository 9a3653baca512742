package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Verb;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An attribute or a relationship of one type. A subtype has its own instance of each field that it inherits. */
public abstract sealed class Field permits Attribute, Relationship {

    private final ResourceType owner;
    private final int index;
    private final String name;
    private final String sourceName;
    private final Set<Trait> traits;
    private final String looseName;
    private final @Nullable String verdictName;

    Field(Declaration declaration) {
        this.owner = declaration.owner();
        this.index = declaration.index();
        this.name = declaration.name();
        this.sourceName = declaration.sourceName();
        this.traits = declaration.traits();
        this.verdictName = declaration.verdictName();
        this.looseName = Names.loose(declaration.sourceName());
    }

    public final ResourceType owner() {
        return owner;
    }

    /** Returns the position among all fields of the owner. */
    public final int index() {
        return index;
    }

    /** Returns the name on the wire. */
    public final String name() {
        return name;
    }

    /** Returns the name in Java or in the database. */
    public final String sourceName() {
        return sourceName;
    }

    /** Returns the source name in the form in which configuration is matched with it. */
    public final String looseName() {
        return looseName;
    }

    public final boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Returns its traits, which may change until the schema is built. */
    final Set<Trait> traits() {
        return traits;
    }

    /** Returns whether any client can see it or send it. */
    public final boolean isOnTheWire() {
        return !is(Trait.CONCEALED) || is(Trait.WRITE_ONLY);
    }

    /** Returns its name in the owner's {@linkplain ResourceType#verdict verdict}, if only that tells whether it is served. */
    public final @Nullable String verdictName() {
        return verdictName;
    }

    /** Returns whether serving it takes the whole object. */
    public boolean needsObject() {
        return verdictName != null || !is(Trait.STORED);
    }

    public final boolean accepts(Verb verb) {
        return is(verb == Verb.CREATE ? Trait.INSERTABLE : Trait.UPDATABLE);
    }

    /** Returns whether a stored value is this field, or a part of it. */
    public abstract boolean has(Property value);

    /** Returns whether a client must send it to create a resource. */
    public abstract boolean isRequired();

    record Declaration(
            ResourceType owner,
            int index,
            String name,
            String sourceName,
            Set<Trait> traits,
            @Nullable String verdictName) {}
}
