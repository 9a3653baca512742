package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MySQL 8, where it differs from MariaDB. Its dialect also works with a MariaDB server. */
final class MySql extends MariaDb {

    MySql() {
        super(List.of("MySQL", "MySQLDialect", "MYSQL"), Quirk.LACKS_RETURNING);
    }

    /** In its default mode it refuses a date with zeros as text, even to compare with. It takes the digits as a number. */
    @Override
    public Object argumentOf(DatabaseText stored) {
        return stored.text().matches(ZERO_DATE)
                ? new BigDecimal(stored.text().replaceAll("[- T:]", ""))
                : stored.text();
    }

    @Override
    public boolean isAnotherServer(Connection connection) throws SQLException {
        return MariaDbCatalog.isMariaDb(connection);
    }

    /** A double with fixed decimals is stored a little off them. The bare column would be compared without regard to that. */
    @Override
    public @Nullable String comparedAs(ColumnFacts column) {
        return column.type().equals("double") && column.scale() != null ? "({0} + 0)" : null;
    }
}
