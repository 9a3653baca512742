package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.spi.Mapping;
import java.util.List;

/** A member's index in a list that has an order column. It exists only in a selection through that list. */
public final class ListPosition extends EntityProperty {

    ListPosition(AssociationEnd list) {
        super(
                "position",
                Integer.class,
                list.target().javaType(),
                List.of(),
                StoredColumn.of(
                        list.index().getSingleJdbcMapping(),
                        list.target().key().get(0).column().vendor()));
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
