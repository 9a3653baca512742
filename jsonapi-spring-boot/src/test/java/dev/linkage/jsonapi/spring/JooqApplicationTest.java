package dev.linkage.jsonapi.spring;

import org.jooq.ExecuteListener;
import org.jooq.ExecuteListenerProvider;
import org.jooq.impl.DefaultExecuteListenerProvider;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

class JooqApplicationTest extends ApplicationContract {
    @Override
    SpringApplicationBuilder application() {
        return new SpringApplicationBuilder(Listening.class)
                .properties(
                        "jsonapi.tables=book,shelf,note,public.tag",
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + HibernateJpaAutoConfiguration.class.getName());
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
