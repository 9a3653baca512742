package consumer;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import org.jooq.CloseableDSLContext;
import org.jooq.impl.DSL;

public class Main {
    public static void main(String[] args) {
        try (CloseableDSLContext dsl = DSL.using("jdbc:h2:mem:music")) {
            dsl.execute("""
                    create table artist (id int primary key, name text);
                    create table album (id int primary key, title text, artist_id int references artist);
                    insert into artist values (1, 'Debussy');
                    insert into album values (1, 'La Mer', 1);
                    """);
            JsonApi api = JsonApi.builder().adapter(JooqAdapter.of(dsl).exposeAll()).build();
            System.out.println(api.store().find(api.query("albums").include("artist")).toJson());
        }
    }
}
