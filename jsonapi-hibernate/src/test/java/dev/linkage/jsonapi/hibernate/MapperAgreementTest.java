package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.write.ResourceInput;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.tools.ToolProvider;
import org.hibernate.SessionFactory;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.json.JsonMapper;

/** For random classes and mappers, Linkage serves what the mapper writes, and accepts what it also reads. */
class MapperAgreementTest {
    private static final int CLASSES = Integer.getInteger("linkage.rounds", 60);

    @Test
    void plainObjectsAndEntitiesAgreeWithTheMapper(@TempDir Path folder) throws Exception {
        long seed = Long.getLong("linkage.seed", 1);
        Random random = new Random(seed);
        List<RandomClass> all = IntStream.range(0, CLASSES)
                .mapToObj(i -> new RandomClass("Sample" + i, random))
                .toList();
        Set<String> outcomes = new HashSet<>();
        ClassLoader former = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = compile(all, folder);
                Database database = new Database(Database.Vendor.H2)) {
            Thread.currentThread().setContextClassLoader(loader);
            HibernatePersistenceConfiguration configuration =
                    Unit.configure(getClass(), database).property("hibernate.hbm2ddl.auto", "create-only");
            for (RandomClass each : all) {
                configuration.managedClass(loader.loadClass(each.name));
            }
            try (SessionFactory factory = configuration.createEntityManagerFactory()) {
                for (RandomClass each : all) {
                    Class<?> type = loader.loadClass(each.name);
                    JsonMapper mapper = each.mapper(type, loader.loadClass(each.name + "MixIn"));
                    Map<String, String> expected = byTheMapper(mapper, type);
                    String context = "seed " + seed + ":\n" + each.source();

                    assertThat(asPlainObject(mapper, type)).as(context).isEqualTo(expected);
                    // Jackson may serve the field behind an ignored getter. An entity's is not served.
                    ignoredGetters(mapper, type).forEach(property -> expected.put(property, "absent"));
                    assertThat(asEntity(mapper, type, factory)).as(context).isEqualTo(expected);
                    outcomes.addAll(expected.values());
                }
            }
        } finally {
            Thread.currentThread().setContextClassLoader(former);
        }
        assertThat(outcomes).containsExactlyInAnyOrder("absent", "read-only", "writable");
    }

    private static Map<String, String> byTheMapper(JsonMapper mapper, Class<?> type) {
        return outcomes(mapper.readTree(mapper.writeValueAsString(sample(type))), property -> {
            Object read = mapper.readValue("{\"" + property + "\": \"new\"}", type);
            return Objects.equals(get(read, property), "new");
        });
    }

    private static Stream<String> ignoredGetters(JsonMapper mapper, Class<?> type) {
        SerializationConfig config = mapper.serializationConfig();
        AnnotatedClass annotated =
                config.classIntrospectorInstance().introspectClassAnnotations(mapper.constructType(type));
        return StreamSupport.stream(annotated.memberMethods().spliterator(), false)
                .filter(method -> method.getName().startsWith("get")
                        && config.getAnnotationIntrospector().hasIgnoreMarker(config, method))
                .map(method -> method.getName().substring(3).toLowerCase(Locale.ROOT));
    }

    private static Map<String, String> asPlainObject(JsonMapper mapper, Class<?> type) {
        JsonApi api = JsonApi.builder()
                .mapper(mapper)
                .resource(type, own -> own.type("samples"))
                .build();
        return outcomes(
                api.document(sample(type)).toData().path("attributes"),
                property ->
                        isAccepted(() -> assertThat(get(change(api, property).applyTo(sample(type)), property))
                                .isEqualTo("new")));
    }

    private static Map<String, String> asEntity(JsonMapper mapper, Class<?> type, SessionFactory factory) {
        JsonApi api = JsonApi.builder()
                .mapper(mapper)
                .adapter(HibernateAdapter.of(factory).expose(type))
                .resource(type, own -> own.type("samples"))
                .build();
        factory.inTransaction(session -> session.persist(sample(type)));
        return outcomes(api.store().find(api.query("samples"), "1").toData().path("attributes"), property -> {
            boolean accepted = isAccepted(() -> api.store().update(change(api, property)));
            assertThat(get(factory.fromSession(session -> session.find(type, 1L)), property))
                    .isEqualTo(accepted ? "new" : "old");
            return accepted;
        });
    }

    private static Map<String, String> outcomes(JsonNode written, Predicate<String> isRead) {
        return RandomClass.PROPERTIES.stream()
                .collect(Collectors.toMap(
                        property -> property,
                        property ->
                                !written.has(property) ? "absent" : isRead.test(property) ? "writable" : "read-only"));
    }

    private static ResourceInput change(JsonApi api, String property) {
        return api.reader()
                .update(
                        "samples",
                        "1",
                        resource("samples", 1, "'" + property + "': 'new'")
                                .replace('\'', '"')
                                .getBytes(StandardCharsets.UTF_8));
    }

    private static boolean isAccepted(Runnable write) {
        try {
            write.run();
            return true;
        } catch (JsonApiException refusal) {
            assertThat(refusal.status()).isEqualTo(403);
            return false;
        }
    }

    private static Object sample(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            Object sample = constructor.newInstance();
            field(type, "id").set(sample, 1L);
            for (String property : RandomClass.PROPERTIES) {
                field(type, property).set(sample, "old");
            }
            return sample;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static Object get(Object sample, String property) {
        try {
            return field(sample.getClass(), property).get(sample);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private static URLClassLoader compile(List<RandomClass> all, Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("Samples.java"),
                "import com.fasterxml.jackson.annotation.*;\n"
                        + all.stream().map(RandomClass::source).collect(Collectors.joining()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, MapperAgreementTest.class.getClassLoader());
    }
}
