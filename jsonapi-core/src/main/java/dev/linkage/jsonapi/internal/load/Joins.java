package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.shape.Projection;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The included to-ones that one statement brings along with their owners. Any hop that is not joined is loaded afterwards, by a
 * statement of its own, and the document is the same either way.
 */
final class Joins {

    /** The widest member, by what its columns can hold, that is worth sending again with each of many owners. */
    private static final long NARROW_BYTES = 4096;

    /** A database may join the rows that it skips too. */
    private static final int MAX_OFFSET = 1000;

    /** Well within what every database allows. */
    private static final int MAX_JOINS = 12;

    private static final int MAX_VALUES = 500;

    /**
     * One joined member.
     *
     * @param owner the position of its owner: 0 for the row itself, and from 1 among the joins
     * @param start where its values start in a row
     */
    private record Join(int owner, Relationship relationship, Layout layout, int start) {}

    private final Context context;
    private final Projection projection;
    private final Layout layout;
    private final List<Join> joins = new ArrayList<>();
    private Select select;
    private boolean whole = true;

    /** Plans the joins for a selection of a layout, from whose rows a tree is to be included. */
    Joins(Context context, Projection projection, Layout layout, Select select, IncludeTree tree) {
        this.context = context;
        this.projection = projection;
        this.layout = layout;
        this.select = select;
        plan(0, layout.type(), List.of(), tree);
    }

    Select select() {
        return select;
    }

    /** Returns whether the statement gives all that the document needs. */
    boolean leaveNothing() {
        boolean fits = whole && projection.fitsOneRow(layout.type());
        for (Join join : joins) {
            fits &= projection.fitsOneRow(join.layout.type());
        }
        return fits;
    }

    /** Adds the members that a row has to the index, and gives them to the row's node. */
    void link(Node node, Row row, NodeIndex index) {
        if (joins.isEmpty()) {
            return;
        }
        @Nullable Object[] values = row.values();
        @Nullable Node[] nodes = new Node[joins.size() + 1];
        nodes[0] = node;
        for (int i = 0; i < joins.size(); i++) {
            Join join = joins.get(i);
            Node owner = nodes[join.owner];
            // What an object of the application's holds comes before what is stored.
            if (owner != null && owner.source() == null) {
                Node member = memberIn(values, join, index);
                nodes[i + 1] = member;
                if (owner.members(join.relationship) == null) {
                    owner.resolve(join.relationship, member == null ? Node.NOBODY : member);
                }
            }
        }
        // The node keeps the array, and must not keep a copy of each member with it.
        Arrays.fill(values, layout.size(), layout.size() + select.joined().size(), null);
    }

    private static @Nullable Node memberIn(@Nullable Object[] values, Join join, NodeIndex index) {
        ResourceType type = join.layout.type();
        Object key = type.key().from(values, join.start);
        Node known = key == null ? null : index.of(type).find(key);
        return key == null || known != null
                ? known
                : index.add(
                        new Row(
                                type.mapping(),
                                Arrays.copyOfRange(values, join.start, join.start + join.layout.size())),
                        join.layout);
    }

    private void plan(int owner, ResourceType type, List<Operand.Hop> path, IncludeTree tree) {
        whole &= tree.counted().isEmpty();
        tree.children().forEach((name, below) -> {
            if (!(type.isLeaf()
                    && context.view().field(type, name) instanceof Relationship toOne
                    && join(owner, toOne, path, below))) {
                whole = false;
            }
        });
    }

    private boolean join(int owner, Relationship toOne, List<Operand.Hop> path, IncludeTree below) {
        ResourceType target = toOne.target();
        if (!toOne.holdsKey() || toOne.needsObject() || !target.isLeaf() || joins.size() == MAX_JOINS) {
            return false;
        }
        Layout members = projection.layoutOf(target);
        if (members.needsObjects() || !isWorthJoining(members)) {
            return false;
        }
        List<Operand.Hop> hops = Lists.append(
                path, new Operand.Hop(toOne.association(), context.view().rows(target)));
        List<Operand> values = new ArrayList<>(select.joined());
        members.properties().forEach(property -> values.add(new Operand(hops, property)));
        Select wider = select.joining(values);
        if (!Storage.combines(context, wider)) {
            return false;
        }
        joins.add(
                new Join(owner, toOne, members, layout.size() + select.joined().size()));
        select = wider;
        plan(joins.size(), target, hops, below);
        return true;
    }

    private boolean isWorthJoining(Layout members) {
        return select.offset() <= MAX_OFFSET
                && select.joined().size() + members.size() <= MAX_VALUES
                && (RowBudget.mostRowsOf(select) == 1 || RowBudget.boundOf(members.properties()) <= NARROW_BYTES);
    }
}
