package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.column.CodecType;
import dev.linkage.jsonapi.hibernate.internal.column.ComparedPart;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAssociation;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.hibernate.internal.model.StoredColumn;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.MemberWalks;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SharedCounts;
import dev.linkage.jsonapi.internal.jdbc.TextSearch;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Selection;
import jakarta.persistence.criteria.Nulls;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.dialect.Dialect;

/** Takes the values out of conditions, and keeps them to be bound to the {@link Clause}s that remain. */
public final class ClauseBuilder {

    /** Lists up to this length are padded to a power of two, so that few templates serve them all. */
    private static final int MAX_PADDED = 256;

    private final Vendor vendor;
    private final List<Object> values = new ArrayList<>();
    private final Map<Operand.Hop, Clause.Step> steps = new HashMap<>();
    private final Map<Operand.Count, Clause> counted = new HashMap<>();
    private final Set<List<Operand.Hop>> paths = new HashSet<>();
    private int hops;

    public ClauseBuilder(Dialect dialect) {
        this.vendor = Vendors.ofDialect(dialect.getClass());
    }

    public List<Object> values() {
        return values;
    }

    /** Returns how many relationships the clauses follow, each of which takes a subquery or a join. */
    int hops() {
        return hops;
    }

    /** Adds a value and returns its number. */
    public int add(Object value) {
        values.add(value);
        return values.size() - 1;
    }

    public Clause clause(Condition condition) {
        if (condition instanceof Condition.All all) {
            return new Clause.Junction(true, clauses(all.conditions()));
        } else if (condition instanceof Condition.Any any) {
            return new Clause.Junction(false, clauses(any.conditions()));
        }
        Clause test = test(condition);
        return MemberWalks.of(condition, vendor) instanceof EntityAssociation walked
                ? new Clause.Walk(walked.end(), test)
                : test;
    }

    private Clause test(Condition condition) {
        if (condition instanceof Condition.Not not) {
            return new Clause.Not(test(not.condition()));
        } else if (condition instanceof Condition.Exists exists) {
            hops++;
            return new Clause.Exists(((EntityAssociation) exists.association()).end(), clause(exists.condition()));
        } else if (condition instanceof Condition.IsNull isNull) {
            return new Clause.IsNull(term(isNull.operand()));
        } else if (condition instanceof Condition.Compare compare) {
            return compare(term(compare.operand()), compare.comparison(), compare.value());
        } else if (condition instanceof Condition.In in) {
            return in(term(in.operand()), in.values());
        }
        return like((Condition.Contains) condition);
    }

    public List<Clause> clauses(List<Condition> conditions) {
        List<Clause> clauses = new ArrayList<>(conditions.size());
        conditions.forEach(condition -> clauses.add(clause(condition)));
        return clauses;
    }

    public List<Clause.Sort> sorts(List<Order> order) {
        List<Clause.Sort> sorts = new ArrayList<>(order.size());
        order.forEach(by -> sorts.add(new Clause.Sort(
                term(by.operand()),
                by.descending(),
                !by.isNullable() ? Nulls.NONE : by.nullsFirst() ? Nulls.FIRST : Nulls.LAST)));
        return sorts;
    }

    /** Returns the terms of a selection's order that are {@linkplain SharedCounts to be counted once}. */
    public List<Term.Count> sharedCounts(Selection selection) {
        return SharedCounts.in(selection, vendor).stream()
                .map(count -> (Term.Count) term(count))
                .toList();
    }

    /** Returns a clause that is met when the parts make one of the keys. */
    public Clause keyIn(List<KeyPart> parts, List<Object> keys) {
        List<Term> terms = parts.stream()
                .<Term>map(part -> new Term.Value(List.of(), part))
                .toList();
        if (parts.size() == 1) {
            return parts.get(0).column().fitsArray() && isRun(keys)
                    ? between(terms.get(0), keys)
                    : in(terms.get(0), keys);
        }
        List<Clause> alternatives = new ArrayList<>();
        for (Object key : padded(keys)) {
            List<Clause> equalities = new ArrayList<>();
            for (int i = 0; i < terms.size(); i++) {
                equalities.add(compare(terms.get(i), Condition.Comparison.EQ, ((List<?>) key).get(i)));
            }
            alternatives.add(new Clause.Junction(true, equalities));
        }
        // Not every database uses an index for alternatives, so the first part narrows the search.
        List<Object> leading = keys.stream()
                .<Object>map(key -> ((List<?>) key).get(0))
                .distinct()
                .toList();
        return new Clause.Junction(true, List.of(in(terms.get(0), leading), new Clause.Junction(false, alternatives)));
    }

    /** A page by id mostly has consecutive keys. As a range they spare a database from testing each row against all of them. */
    private static boolean isRun(List<Object> keys) {
        return keys.size() > 2
                && (keys.get(0) instanceof Integer || keys.get(0) instanceof Long)
                && IntStream.range(1, keys.size()).allMatch(i -> {
                    long previous = ((Number) keys.get(i - 1)).longValue();
                    return previous != Long.MAX_VALUE && ((Number) keys.get(i)).longValue() == previous + 1;
                });
    }

    private Clause between(Term term, List<Object> run) {
        return new Clause.Junction(
                true,
                List.of(
                        compare(term, Condition.Comparison.GE, run.get(0)),
                        compare(term, Condition.Comparison.LE, run.get(run.size() - 1))));
    }

    /** Consecutive operands mostly have the same hops, which are then translated once. */
    public List<Term.Value> terms(List<Operand> operands) {
        List<Term.Value> terms = new ArrayList<>(operands.size());
        for (int i = 0; i < operands.size(); i++) {
            Operand operand = operands.get(i);
            boolean same = i > 0 && operand.hops().equals(operands.get(i - 1).hops());
            terms.add(new Term.Value(
                    same ? terms.get(i - 1).steps() : stepsOf(operand), (EntityProperty) operand.property()));
        }
        return terms;
    }

    private Term term(Operand operand) {
        List<Clause.Step> path = stepsOf(operand);
        if (!(operand.property() instanceof Operand.Count count)) {
            return new Term.Value(path, (EntityProperty) operand.property());
        }
        hops++;
        // Equal counts must give equal terms, and a condition may have a count of its own.
        Clause members = counted.get(count);
        if (members == null) {
            members = clause(count.condition());
            counted.put(count, members);
        }
        return new Term.Count(path, ((EntityAssociation) count.association()).end(), members);
    }

    private List<Clause.Step> stepsOf(Operand operand) {
        for (int length = 1; length <= operand.hops().size(); length++) {
            hops += paths.add(operand.hops().subList(0, length)) ? 1 : 0;
        }
        List<Clause.Step> path = new ArrayList<>(operand.hops().size());
        for (Operand.Hop hop : operand.hops()) {
            path.add(steps.computeIfAbsent(
                    hop,
                    first -> new Clause.Step(
                            ((EntityAssociation) first.association()).end(), clause(first.condition()))));
        }
        return path;
    }

    private Clause compare(Term term, Condition.Comparison comparison, Object value) {
        boolean byPosition = Clause.Compare.isByPosition(term, comparison);
        return new Clause.Compare(
                term,
                comparison,
                add(byPosition ? term.column().positionOf(value) : argument(term, value)),
                value instanceof DatabaseText);
    }

    private static Object argument(Term term, Object value) {
        ComparedPart part =
                term instanceof Term.Value stored ? stored.property().comparedPart() : null;
        if (part != null && !(value instanceof DatabaseText)) {
            return part.reader().apply(value);
        }
        return value instanceof DatabaseText || term.column().served() != null ? new CodecType.Argument(value) : value;
    }

    private Clause in(Term term, List<Object> list) {
        StoredColumn column = term.column();
        if (list.size() == 1) {
            return compare(term, Condition.Comparison.EQ, list.get(0));
        }
        if (list.stream().anyMatch(DatabaseText.class::isInstance)) {
            return new Clause.Junction(
                    false,
                    list.stream()
                            .map(value -> compare(term, Condition.Comparison.EQ, value))
                            .toList());
        }
        if (vendor.has(Quirk.BINDS_ARRAYS) && column.fitsArray()) {
            return new Clause.InArray(
                    term, add(list.toArray((Object[]) Array.newInstance(column.valueClass(), list.size()))));
        }
        int first = values.size();
        padded(list).forEach(value -> add(argument(term, value)));
        return new Clause.InList(term, first, values.size() - first);
    }

    private static List<Object> padded(List<Object> list) {
        List<Object> padded = new ArrayList<>(list);
        while (padded.size() < MAX_PADDED && Integer.bitCount(padded.size()) > 1) {
            padded.add(list.get(0));
        }
        return padded;
    }

    private Clause like(Condition.Contains contains) {
        Term term = term(contains.operand());
        TextSearch search = vendor.search(contains, null);
        int pattern = add(search.pattern());
        values.addAll(search.arguments());
        return new Clause.Like(term, search.operand(), pattern);
    }
}
