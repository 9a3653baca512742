package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jooq.ExecuteListener;
import org.jooq.ExecuteListenerProvider;
import org.jooq.impl.DefaultExecuteListenerProvider;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;

class JooqApplicationTest extends ApplicationContract {
    @Override
    SpringApplicationBuilder application() {
        return new SpringApplicationBuilder(Listening.class)
                .properties(
                        "jsonapi.tables=book,shelf,note,public.tag",
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + HibernateJpaAutoConfiguration.class.getName());
    }

    @Test
    void aHookIsNotToldOfWhatASavepointUndid() {
        client.write("POST", "/api/nested", "");

        assertThat(List.of(rows("mail", "Outer"), rows("mail", "Inner"), rows("book", "Inner")))
                .containsExactly(1, 0, 0);
        client.application().getBean(JdbcTemplate.class).update("delete from book where title = 'Outer'");
    }

    @Configuration(proxyBeanMethods = false)
    @Import(Interference.class)
    static class Listening {
        @Bean
        ExecuteListenerProvider listener(Interference interference) {
            return new DefaultExecuteListenerProvider(
                    ExecuteListener.onExecuteStart(context -> interference.inspect(context.sql())));
        }
    }
}
