package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The text of a filter expression. */
class ExpressionTest {
    private static final Query POSTS = Blog.builder().build().query("posts");
    private static final Filter A = Filter.eq("title", "a");
    private static final Filter B = Filter.eq("title", "b");

    private static Filter parse(String expression) {
        return POSTS.matching(expression).filter();
    }

    @Test
    void eachFormHasItsFilter() {
        assertThat(parse("title==a,title==b;title==a")).isEqualTo(A.or(B.and(A)));
        assertThat(parse(" ( title == a or title=eq=b ) and !(title==a) "))
                .isEqualTo(A.or(B).and(Filter.not(A)));
        assertThat(parse("title<=a")).isEqualTo(parse("title=le=a")).isEqualTo(Filter.where("title", Operator.LE, "a"));
        assertThat(parse("title=isnull=true")).isEqualTo(parse("title=null=true"));
        assertThat(parse("title=in=(a,'b,c')")).isEqualTo(Filter.where("title", Operator.IN, List.of("a", "b,c")));
        assertThat(parse("comments=none=(body==x)"))
                .isEqualTo(Filter.not(Filter.any("comments", Filter.eq("body", "x"))));
    }

    @Test
    void aStarIsAWildcardOnlyOutsideQuotes() {
        assertThat(parse("title==a*")).isEqualTo(Filter.where("title", Operator.STARTS_WITH, "a"));
        assertThat(parse("title==*a*")).isEqualTo(Filter.where("title", Operator.CONTAINS, "a"));
        assertThat(parse("title=='*a\\'\\\\ \"'")).isEqualTo(Filter.eq("title", "*a'\\ \""));
        assertThat(parse("title==or or title==\"\""))
                .isEqualTo(Filter.eq("title", "or").or(Filter.eq("title", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                          | 1  | the name of a field
            title                       | 6  | an operator
            title=a                     | 6  | Write ==
            title=lik=a                 | 6  | no operator 'lik'
            title==                     | 8  | a value
            title==a b                  | 10 | needs quotes
            title==a;                   | 10 | the name of a field
            title==*a                   | 8  | wildcard
            title!=a*                   | 9  | wildcard
            title=='a                   | 8  | not closed
            (title==a                   | 10 | ')'
            title==😀;titel==a          | 10 | no field 'titel'
            author.password-hash==x     | 1  | password-hash
            comments=any=(title==a)     | 15 | title
            title=any=(id==1)           | 1  | title
            author:count>1              | 1  | to-many
            comments.count>1            | 1  | write 'comments:count'
            comments:size>1             | 1  | write 'comments:count'
            comments:count>x            | 1  | whole number
            """)
    void aFaultHasItsPosition(String expression, int position, String advice) {
        ApiError error = refusal(() -> parse(expression)).errors().get(0);

        assertThat(error.status()).isEqualTo(400);
        assertThat(error.detail().orElseThrow())
                .startsWith("At character " + position + ": ")
                .contains(advice);
        assertThat(error.meta()).containsEntry("position", position);
    }

    @Test
    void limitsBoundItsDepthComparisonsAndHops() {
        Query query = Blog.builder()
                .limits(Limits.defaults()
                        .with(Limit.NESTING, 3)
                        .with(Limit.FILTERS, 2)
                        .with(Limit.PATH_HOPS, 2))
                .build()
                .query("posts");

        assertThat(query.matching("((comments=any=(author.full-name==a))),id==1")
                        .filter())
                .isInstanceOf(Filter.Or.class);
        assertThat(refusal(() -> query.matching("(".repeat(100_000))))
                .hasMessageContainingAll("At character 4", "parentheses");
        assertThat(refusal(() -> query.where("id", "1").matching("id==1,id==2")))
                .hasMessageContainingAll("At character 7", "filters");
        assertThat(refusal(
                        () -> query.include("comments").matching("id==1,id==2").membersMatching("comments", "id==a")))
                .hasMessageContaining("filters");
        assertThat(refusal(() -> query.matching("comments=any=(author.posts=any=(id==1))")))
                .hasMessageContaining("At character 15");
    }
}
