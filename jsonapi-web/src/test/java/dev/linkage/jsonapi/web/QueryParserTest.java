package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryParserTest {

    private static final QueryParser PARSER = QueryParser.of(Hats.builder().build());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "include=user,feathers&fields[hats]=colour,user",
                "include=user&include=feathers&fields%5bhats%5D=colour&fields[hats]=user",
                "include[]=user&include[]=feathers&fields[hats][]=colour&fields[hats][]=user&",
                "include=user,+feathers,&fields[hats]=,colour,%20user&myOwn=1&my_own[x]&myOwn[a.b][]=1&_=1"
            })
    void spellingsOfOneQueryAgree(String queryString) {
        Query query = PARSER.parse("hats", queryString);
        assertThat(query.includes("user") && query.includes("feathers")).isTrue();
        assertThat(query.includes("user.hats")).isFalse();
        assertThat(query.fieldset("hats")).contains(Set.of("colour", "user"));
    }

    @Test
    void aParameterMapIsReadAsAQueryStringIs() {
        Query query = PARSER.parseMap(
                "hats",
                Map.of("page[number]", new String[] {"3"}, "page[size]", new String[] {"5"}, "sort", new String[] {
                    "-colour"
                }));
        assertThat(query)
                .extracting(Query::offset, Query::pageSize, Query::sort)
                .containsExactly(10L, 5, List.of("-colour"));
        assertThat(PARSER.parse("hats", null).pageSize()).isEqualTo(100);
    }

    @Test
    void onlyIdsAndListsAreSplitAtCommas() {
        assertThat(PARSER.parse("hats", "filter[colour]=a,b").filter()).isEqualTo(Filter.eq("colour", "a,b"));
        assertThat(PARSER.parse("hats", "filter[user]=1,2").filter())
                .isEqualTo(Filter.where("user", Operator.IN, List.of("1", "2")));
        assertThat(PARSER.parse("hats", "filter[colour]=a&filter[colour]=b").filter())
                .isEqualTo(PARSER.parse("hats", "filter[colour][in]=a,b").filter());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            include[]=usr                  | include[]              | Did you mean 'user'?
            include[a]=user                | include[a]             | include=a,b.c
            fields=colour                  | fields                 | fields[TYPE]
            fields[hats=colour             | fields[hats            | brackets
            filter=red                     | filter                 | At character 4
            filter=id==1;color==red        | filter                 | At character 7
            sort[feathers]=id              | sort[feathers]         | not included
            page[user][total]=true         | page[user][total]      | to-one
            page[feathers][number]=2       | page[feathers][number] | page[PATH][size]
            include=feathers&filter[feathers][only]=x==1 | filter[feathers][only] | At character 1
            filter[user][name]=A           | filter[user][name]     | no operator 'name'
            filter[hatSize]=1              | filter[hatSize]        | Did you mean 'hat-size'?
            filter[hat-size][lt]=x         | filter[hat-size][lt]   | whole number
            filter[colour]=%00             | filter[colour]         | NUL
            filter[colour]=%ff             | filter[colour]         | UTF-8
            filter[colour]=100%            | filter[colour]         | %25
            sort=-                         | sort                   | empty step
            sort=feathers.id               | sort                   | to-many
            sorts=colour                   | sorts                  | Did you mean 'sort'?
            /hats?sort=colour              | /hats?sort             | follows the question mark
            ??filter[colour]=red           | ?filter[colour]        | follows the question mark
            page[size]=+5                  | page[size]             | digits alone
            page[size]=-1                  | page[size]             | digits alone
            page[size]=99999999999999999999 | page[size]            | at most 1000
            page[number][]=2               | page[number][]         | page[NAME]
            page=2                         | page                   | page[NAME]
            page[size]=1&page[size]=2      | page[size]             | once
            page[size]=5&page[offset]=1    | page[size]             | mixed
            page[limit]=5&page[number]=1   | page[limit]            | mixed
            page[number]=2147483647        | page[number]           | too far
            page[total]=yes                | page[total]            | true or false
            page[after]=AQ                 | page[after]            | not a cursor
            """)
    void aBadParameterIsNamedAsItWasSpelled(String queryString, String parameter, String advice) {
        ApiError error = catchThrowableOfType(JsonApiException.class, () -> PARSER.parse("hats", queryString))
                .errors()
                .get(0);
        assertThat(error.status()).isEqualTo(400);
        assertThat(error.source()).isEqualTo(Map.of("parameter", parameter));
        assertThat(error.detail().orElseThrow()).contains(advice);
    }

    @Test
    void lenienceLeavesAnIllegalNameToTheHandler() {
        QueryParser lenient = QueryParser.of(Hats.builder().lenient(true).build());
        assertThat(lenient.parse("hats", "_=1&page[size]=00000000000000000000007")
                        .pageSize())
                .isEqualTo(7);
    }

    @Test
    void allBadParametersAreReportedAtOnce() {
        assertThat(catchThrowableOfType(
                                JsonApiException.class, () -> PARSER.parse("hats", "sort=x&include=y&page[size]=0"))
                        .errors())
                .hasSize(3);
    }
}
