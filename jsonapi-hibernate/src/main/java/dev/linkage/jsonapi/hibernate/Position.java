package dev.linkage.jsonapi.hibernate;

import dev.linkage.jsonapi.spi.Mapping;
import java.util.List;

/** A member's index in a list that has an order column. It exists only in a selection through that list. */
final class Position extends EntityProperty {

    Position(Role list) {
        super(
                "position",
                Integer.class,
                list.target().javaType(),
                List.of(),
                Column.of(list.index().getSingleJdbcMapping()));
    }

    @Override
    public Object read(Object object) {
        return Mapping.Missing.UNLOADED;
    }

    @Override
    public boolean isNullable() {
        return false;
    }
}
