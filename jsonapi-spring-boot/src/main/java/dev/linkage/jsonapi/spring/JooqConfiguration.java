package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.jooq.JooqAdapter;
import java.util.List;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.jooq.conf.RenderMapping;
import org.jooq.conf.Settings;
import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.OnPropertyListCondition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.StringUtils;

/** Exposes the listed tables. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.jooq.DSLContext")
final class JooqConfiguration {
    static final String ADAPTER = "jsonApiJooqAdapter";

    @Bean(ADAPTER)
    @ConditionalOnMissingBean(EntityStandIns.class)
    @Conditional(OnTables.class)
    JooqAdapter jooqAdapter(DSLContext dsl, JsonApiProperties properties) {
        // MariaDB's databases are catalogs to JDBC, and schemas to jOOQ.
        String schema = dsl.connectionResult(
                connection -> connection.getSchema() != null ? connection.getSchema() : connection.getCatalog());
        List<String> names = properties.tables().stream()
                .map(name -> name.contains(".") ? name : schema + '.' + name)
                .toList();
        Settings settings = (Settings) dsl.settings().clone();
        if (settings.getRenderMapping() == null
                && properties.tables().stream()
                        .noneMatch(name -> StringUtils.startsWithIgnoreCase(name, schema + '.'))) {
            // The next connection may lead to another schema, as for another tenant.
            settings.setRenderMapping(new RenderMapping().withDefaultSchema(schema));
        }
        List<Table<?>> all = dsl.configuration()
                .derive(((Settings) settings.clone()).withMaxRows(0))
                .dsl()
                .meta()
                .filterSchemas(each ->
                        names.stream().anyMatch(name -> StringUtils.startsWithIgnoreCase(name, each.getName() + '.')))
                .getTables();
        return JooqAdapter.of(dsl.configuration().derive(settings).dsl())
                .expose(names.stream().map(name -> table(all, name)).toArray(Table<?>[]::new));
    }

    private static Table<?> table(List<Table<?>> all, String name) {
        return Stream.concat(
                        all.stream().filter(table -> qualified(table).equals(name)),
                        all.stream().filter(table -> qualified(table).equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "jsonapi.tables names '" + name + "', but the database has no such table or view."));
    }

    private static String qualified(Table<?> table) {
        return (table.getSchema() == null ? "" : table.getSchema().getName()) + '.' + table.getName();
    }

    static final class OnTables extends OnPropertyListCondition {
        OnTables() {
            super("jsonapi.tables", () -> ConditionMessage.forCondition("JSON:API tables"));
        }
    }
}
