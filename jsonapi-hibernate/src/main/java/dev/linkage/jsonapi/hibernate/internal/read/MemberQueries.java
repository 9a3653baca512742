package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.hibernate.internal.criteria.Clause;
import dev.linkage.jsonapi.hibernate.internal.criteria.ClauseBuilder;
import dev.linkage.jsonapi.hibernate.internal.criteria.OwnerJoin;
import dev.linkage.jsonapi.hibernate.internal.criteria.QueryTemplate;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.query.SelectionQuery;

/** Asks for the members of an association end, whether or not its entities are exposed. */
public final class MemberQueries {
    private static final int BATCH = 1000;

    private final QueryRunner queries;
    private final int maxRows;
    private final RowBudget budget;
    private int loaded;

    /** Creates queries that together load no more than the limits allow. */
    public MemberQueries(QueryRunner queries) {
        this.queries = queries;
        this.maxRows = queries.limits().get(Limit.RESOURCES);
        this.budget = new RowBudget(queries.limits().get(Limit.LOADED_BYTES));
    }

    /** Loads the members of some owners, or refuses as soon as they are too many. Hibernate would load any number. */
    public List<Object> load(AssociationEnd end, List<Object> ownerKeys) {
        List<Object> members = new ArrayList<>();
        for (List<Object> batch : Lists.batches(ownerKeys, BATCH)) {
            SelectionQuery<Object[]> query = query(end, batch, List.of(), new QueryTemplate.Entities(List.of()));
            List<Object[]> rows = queries.stream(query.setMaxResults(maxRows - loaded + 1), budget, true);
            loaded += rows.size();
            if (loaded > maxRows) {
                throw ApiError.of(400, "Limit exceeded")
                        .detail("This write would have to load over " + maxRows
                                + " related resources. Remove some of them first.")
                        .toException();
            }
            rows.forEach(row -> members.add(Hibernate.unproxy(row[0])));
        }
        return members;
    }

    /** Loads a collection of some owners whole. */
    public void fetch(AssociationEnd end, List<Object> ownerKeys) {
        load(end, ownerKeys);
        queries.fetch(end.owner(), end.path(), ownerKeys);
    }

    /** Returns how many links there are between some owners and some members. */
    public long countLinks(AssociationEnd end, List<Object> ownerKeys, List<Object> memberKeys) {
        long links = 0;
        for (List<Object> owners : Lists.batches(ownerKeys, BATCH)) {
            for (List<Object> members : Lists.batches(memberKeys, BATCH)) {
                links += (Long) queries.list(query(end, owners, members, new QueryTemplate.Count()))
                        .get(0)[0];
            }
        }
        return links;
    }

    private SelectionQuery<Object[]> query(
            AssociationEnd end, List<Object> owners, List<Object> members, QueryTemplate.Output output) {
        ClauseBuilder arguments = queries.arguments();
        Clause ofOwners = arguments.keyIn(OwnerJoin.ownerKey(end), owners);
        Clause among =
                members.isEmpty() ? Clause.ALWAYS : arguments.keyIn(end.target().key(), members);
        return queries.query(
                new QueryTemplate(
                        end.target(),
                        end,
                        ofOwners,
                        among,
                        QueryTemplate.Ranges.ALL,
                        List.of(),
                        List.of(),
                        null,
                        output),
                arguments);
    }
}
