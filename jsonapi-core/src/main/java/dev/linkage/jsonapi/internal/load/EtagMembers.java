package dev.linkage.jsonapi.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.common.Hashes;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of a tag that stands for the members which a read showed, of the relationships that are not on the resource's own row.
 * For each it has a tilde or, if their places count, a plus; a hash of the relationship's name; and a hash of the members' ids.
 */
public final class EtagMembers {
    private static final int NAME_BYTES = 3;
    private static final int MEMBERS_BYTES = 9;
    private static final Pattern ENTRY = Pattern.compile("([~+])([\\w-]{4})[\\w-]{12}");

    private EtagMembers() {}

    /** Returns it for a resource as it was loaded. Members that were filtered or cut short are not known well enough to compare. */
    public static String of(Node node, Graph graph) {
        StringBuilder text = new StringBuilder();
        for (Relationship relationship : candidates(node.type())) {
            Object resolved = node.members(relationship);
            if (resolved != null && !graph.meta().isPartial(node, relationship)) {
                List<Node> members = resolved instanceof Node one ? List.of(one) : List.of((Node[]) resolved);
                text.append(entry(
                        relationship,
                        members,
                        hasPlaces(relationship) && !graph.meta().isSorted(node, relationship)));
            }
        }
        return text.toString();
    }

    /** Returns whether each relationship that such a part names has just those members now. */
    public static boolean holdsFor(Node node, String text, Context context) {
        List<MatchResult> entries = ENTRY.matcher(text).results().toList();
        return entries.stream()
                        .map(MatchResult::group)
                        .collect(Collectors.joining())
                        .equals(text)
                && entries.stream().map(entry -> entry.group(2)).distinct().count() == entries.size()
                && entries.stream()
                        .allMatch(entry -> candidates(node.type()).stream()
                                .filter(each -> nameOf(each).equals(entry.group(2)))
                                .filter(each -> context.view().sees(each)
                                        && context.view().reach().mayFollow(each, true))
                                .anyMatch(each -> entry(
                                                each,
                                                membersOf(node, each, context),
                                                entry.group(1).equals("+"))
                                        .equals(entry.group())));
    }

    private static List<Relationship> candidates(ResourceType type) {
        return type.fields().stream()
                .filter(field -> field instanceof Relationship each
                        && each.isSelected()
                        && !each.isMasked()
                        && !each.isOnOwner())
                .map(Relationship.class::cast)
                .toList();
    }

    /** An order by a value of the members is no part of the links. */
    private static boolean hasPlaces(Relationship relationship) {
        Mapping target = relationship.target().mapping();
        return relationship.association().order().stream()
                .map(order -> order.operand().property())
                .anyMatch(property -> property.isComparable()
                        && !target.key().contains(property)
                        && relationship.target().fields().stream().noneMatch(field -> field.has(property))
                        && !target.properties().contains(property));
    }

    private static List<Node> membersOf(Node owner, Relationship relationship, Context context) {
        ResourceType target = relationship.target();
        Layout layout = Layout.identifiers(target);
        Select members =
                layout.select(Finder.visible(context, target)).keys(relationship.association(), List.of(owner.key()));
        return Storage.load(context, members.limit(context.options().limit(Limit.RESOURCES) + 1)).stream()
                .map(row -> Node.of(context.schema(), row, layout))
                .toList();
    }

    private static String entry(Relationship relationship, List<Node> members, boolean inOrder) {
        Stream<String> ids =
                members.stream().map(member -> Urls.encode(member.idText())).distinct();
        String all = (inOrder ? ids : ids.sorted()).collect(Collectors.joining("/"));
        return (inOrder ? "+" : "~") + nameOf(relationship) + Hashes.of(all.getBytes(UTF_8), MEMBERS_BYTES);
    }

    private static String nameOf(Relationship relationship) {
        return Hashes.of(relationship.name().getBytes(UTF_8), NAME_BYTES);
    }
}
