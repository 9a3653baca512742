package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.hibernate.internal.read.PlainStatements;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.hibernate.internal.read.TableRows;
import dev.linkage.jsonapi.internal.jdbc.CascadeGraph;
import dev.linkage.jsonapi.internal.jdbc.CascadeWalk;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.StorageException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.jspecify.annotations.Nullable;

/** Finds and locks the rows that a deletion would take, past Hibernate's filters, which don't hold a database back. */
final class CascadeLocker implements CascadeWalk.Locker {

    private final QueryRunner queries;
    private final SessionImplementor session;

    CascadeLocker(QueryRunner queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    /** Answers {@link Editor#lockCascade}, and refuses to take another tenant's rows. */
    @Nullable
    Map<Mapping, List<Object>> lock(EntityMapping type, List<Object> keys, Predicate<Mapping> wanted, int limit) {
        CascadeGraph graph = type.cascades().graph();
        if (graph == null) {
            return null;
        }
        Set<EntityMapping> read = type.cascades().readToDelete(type);
        Set<Mapping> roots = type.cascades().roots().stream()
                .filter(root -> read.contains(root)
                        || root.isTenantScoped()
                        || root.exposedBelow().stream().anyMatch(wanted))
                .collect(Collectors.toSet());
        Map<Mapping, List<Object>> doomed = new LinkedHashMap<>();
        if (!roots.isEmpty()) {
            new CascadeWalk(graph, this, roots::contains, limit)
                    .from(type.root(), keys)
                    .forEach((root, found) -> {
                        EntityMapping entity = (EntityMapping) root;
                        if (entity.isTenantScoped()) {
                            checkTenant(entity, found);
                        }
                        entity.exposedBelow().stream().filter(wanted).forEach(exposed -> doomed.put(exposed, found));
                    });
        }
        return doomed;
    }

    /** A row may be out of sight for other reasons, such as a soft delete, so then its tenant's column is read. */
    private void checkTenant(EntityMapping entity, List<Object> keys) {
        if (session.getEnabledFilter(EntityMapping.TENANT_FILTER) == null
                || queries.count(entity, keys) == keys.size()) {
            return;
        }
        if (EntityClasses.tenantColumn(entity.persister())
                .filter(column -> areOwn(entity, keys, column))
                .isEmpty()) {
            throw new StorageException(StorageException.Kind.REFERENCED, null);
        }
    }

    private boolean areOwn(EntityMapping entity, List<Object> keys, SelectableMapping column) {
        TableRows table = TableRows.with(session, entity.persister(), column);
        JdbcMapping type = column.getJdbcMapping();
        Map<TableRows.Key, Boolean> own = table.select(
                List.of(column.getSelectionExpression()),
                keys.stream()
                        .map(key -> table.keyOf(EntityIds.from(entity, key, session)))
                        .toList(),
                false,
                row -> Objects.equals(
                        session.getTenantIdentifierValue(),
                        type.convertToDomainValue(type.getJdbcValueExtractor().extract(row, 1, session))));
        return own.size() == keys.size() && !own.containsValue(false);
    }

    @Override
    public <T> T withConnection(CascadeWalk.Work<T> work) {
        return session.doReturningWork(work::run);
    }

    @Override
    public List<@Nullable Object[]> lock(CascadeWalk.Query query) {
        return PlainStatements.run(session, query.sql(), statement -> {
            for (int i = 0; i < query.arguments().size(); i++) {
                bind(statement, i + 1, query.arguments().get(i));
            }
            statement.setMaxRows(query.limit());
            List<@Nullable Object[]> rows = new ArrayList<>();
            try (ResultSet results = statement.executeQuery()) {
                while (results.next()) {
                    @Nullable Object[] row = new Object[query.selected().size()];
                    for (int i = 0; i < row.length; i++) {
                        JdbcMapping type = typeOf(query.selected().get(i));
                        row[i] = type == null
                                ? results.getObject(i + 1)
                                : type.convertToDomainValue(
                                        type.getJdbcValueExtractor().extract(results, i + 1, session));
                    }
                    rows.add(row);
                }
            }
            return rows;
        });
    }

    @SuppressWarnings("unchecked") // Each binder gets a value of its own column.
    private void bind(PreparedStatement statement, int index, CascadeWalk.Argument argument) throws SQLException {
        JdbcMapping type = typeOf(argument.type());
        if (type == null) {
            queries.vendor().bind(statement, index, argument.value());
        } else {
            type.getJdbcValueBinder().bind(statement, type.convertToRelationalValue(argument.value()), index, session);
        }
    }

    private static @Nullable JdbcMapping typeOf(Optional<Property> keyPart) {
        return keyPart.map(part -> ((KeyPart) part).column().type()).orElse(null);
    }
}
