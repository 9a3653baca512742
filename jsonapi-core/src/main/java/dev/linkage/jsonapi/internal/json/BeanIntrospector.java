package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.DefaultAccessorNamingStrategy;
import tools.jackson.databind.introspect.VisibilityChecker;
import tools.jackson.databind.json.JsonMapper;

/**
 * Finds the properties of classes by the rules of the application's mapper. For one thread, while the API is built.
 *
 * <p>An entity needs no public getter or setter. For a property that lacks one, a copy of the mapper that sees every
 * member is asked, so that all other rules still hold.
 */
public final class BeanIntrospector {

    private final JsonMapper mapper;
    private final WrittenProperties written;
    private final WrittenProperties writtenIfPublic;
    private final ReadProperties read;
    private final ReadProperties readIfPublic;
    private final Map<Class<?>, Bean> beans = new HashMap<>();
    private final Map<Class<?>, List<BeanMember>> values = new HashMap<>();

    private record Bean(
            List<BeanMember> visible,
            List<BeanMember> declared,
            Set<String> ignoredGetters,
            @Nullable String obstacle,
            @Nullable UnwrittenMembers unwritten) {}

    public BeanIntrospector(Values values) {
        this.mapper = values.mapper();
        this.written = new WrittenProperties(builder(mapper));
        this.writtenIfPublic = new WrittenProperties(seeingAll());
        this.read = new ReadProperties(builder(mapper));
        this.readIfPublic = new ReadProperties(seeingAll());
    }

    /** Returns the properties that the mapper sees. */
    public List<BeanMember> visible(Class<?> type) {
        return bean(type).visible;
    }

    /** Returns the properties that the mapper may write of a value. A class that it can't describe has none, and fails when it is written. */
    public List<BeanMember> ofValue(Class<?> type) {
        return values.computeIfAbsent(type, unknown -> {
            try {
                WrittenProperties.Result seen = written.of(type);
                return seen == null
                        ? List.of()
                        : seen.members().stream()
                                .filter(member -> member.presence() != Presence.NEVER)
                                .toList();
            } catch (JacksonException | IllegalArgumentException e) {
                return List.of();
            }
        });
    }

    /** Returns whether a subclass hides or masks a property that its superclass has. Unlike the other methods, any thread may call it. */
    public synchronized boolean isHiddenBy(Class<?> subclass, BeanMember inherited) {
        BeanMember own = find(subclass, declared(subclass), inherited.javaName());
        return own == null
                || (own.presence() != Presence.ALWAYS && own.presence() != inherited.presence())
                || (own.getter() == null) != (inherited.getter() == null)
                || !Objects.equals(
                        own.writer().getAnnotation(JsonSerialize.class),
                        inherited.writer().getAnnotation(JsonSerialize.class))
                || (Doubts.foreignAnnotationOn(subclass, own.writer()) != null
                        && Doubts.foreignAnnotationOn(
                                        inherited.writer().getMember().getDeclaringClass(), inherited.writer())
                                == null);
    }

    /** Returns all properties that are not ignored. */
    public List<BeanMember> declared(Class<?> type) {
        return bean(type).declared;
    }

    /** Returns what keeps Linkage from telling which properties the mapper writes or reads, with its remedy. */
    public @Nullable String obstacle(Class<?> type) {
        return bean(type).obstacle;
    }

    /** Returns null for a class that the mapper does not write as a bean. */
    public @Nullable UnwrittenMembers unwritten(Class<?> type) {
        return bean(type).unwritten;
    }

    /**
     * Returns the member for a persistent field, or null if it is ignored. Jackson does not pair a field such as
     * {@code isActive} or {@code URL} with its getter, so the getter is sought first: it may carry the annotations.
     */
    public @Nullable BeanMember find(Class<?> type, List<BeanMember> members, String field) {
        List<String> getters = Stream.of("get" + field, "is" + field, field)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (getters.stream().anyMatch(bean(type).ignoredGetters::contains)) {
            return null;
        }
        BeanMember exact = members.stream()
                .filter(member -> member.javaName().equals(field))
                .findFirst()
                .orElse(null);
        boolean hasField = exact != null || !hasField(type, field);
        return members.stream()
                .filter(member -> hasField
                        && (exact == null || !exact.isAnnotated())
                        && member.getter() != null
                        && getters.contains(member.getter().getName().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(exact);
    }

    static JsonMapper.Builder builder(JsonMapper base) {
        JsonMapper.Builder builder = base.rebuild();
        return base.serializationConfig().getAccessorNaming() instanceof DefaultAccessorNamingStrategy.Provider naming
                ? builder.accessorNaming(naming.withBaseNameValidator(BeanIntrospector::startsAName))
                : builder;
    }

    private JsonMapper.Builder seeingAll() {
        return builder(mapper)
                .enable(MapperFeature.ALLOW_FINAL_FIELDS_AS_MUTATORS)
                .changeDefaultVisibility(
                        visibility -> visibility.with(Visibility.ANY).withCreatorVisibility(Visibility.DEFAULT));
    }

    private Bean bean(Class<?> type) {
        return beans.computeIfAbsent(type, this::inspect);
    }

    private Bean inspect(Class<?> type) {
        WrittenProperties.Result seen = written.of(type);
        if (seen == null) {
            return new Bean(
                    List.of(),
                    List.of(),
                    Set.of(),
                    "is not written as a bean by the mapper, so none of its properties is served."
                            + " Add them with attribute(...), or give Linkage a mapper without that serializer",
                    null);
        }
        WrittenProperties.Result all = Objects.requireNonNullElse(writtenIfPublic.of(type), seen);
        Writability writability = new Writability(mapper, seen.bean().getClassInfo(), type, read, readIfPublic);
        String obstacle = seen.lacksFilter()
                ? "names a @JsonFilter that the mapper does not know, so none of its properties is served. Give the mapper that filter"
                : writability.isOpaque()
                        ? "is read by a deserializer of its own, so none of its properties is writable. To change that, give Linkage a mapper"
                                + " with a mix-in that has @JsonDeserialize(using = ValueDeserializer.None.class), and no such module"
                        : null;
        return new Bean(
                seen.members().stream().map(writability::apply).toList(),
                all.members().stream()
                        .map(member ->
                                writability.apply(isLeftOut(member, seen) ? member.with(Presence.NEVER) : member))
                        .toList(),
                ignoredGetters(all.bean().getClassInfo()),
                obstacle,
                writability.unwritten());
    }

    /** Returns whether the mapper leaves a property out for another reason than that it has no public getter. */
    private boolean isLeftOut(BeanMember member, WrittenProperties.Result seen) {
        AnnotatedClass type = seen.bean().getClassInfo();
        VisibilityChecker visibility =
                mapper.serializationConfig().getDefaultVisibilityChecker(type.getRawType(), type);
        boolean hadItsChance = member.isPublic()
                || visibility.equals(visibility.withGetterVisibility(Visibility.NONE))
                || Accessors.methods(type, Accessors.namesOf(member.writer()), 0)
                        .anyMatch(AnnotatedMethod::isPublic);
        return hadItsChance
                && seen.members().stream()
                        .noneMatch(other ->
                                other.javaName().equals(member.javaName()) && other.presence() != Presence.NEVER);
    }

    private Set<String> ignoredGetters(AnnotatedClass type) {
        SerializationConfig config = mapper.serializationConfig();
        AnnotationIntrospector annotations = config.getAnnotationIntrospector();
        return StreamSupport.stream(type.memberMethods().spliterator(), false)
                .filter(method -> method.getParameterCount() == 0)
                .filter(method -> annotations.hasIgnoreMarker(config, method)
                        || annotations.findPropertyAccess(config, method) == JsonProperty.Access.WRITE_ONLY)
                .map(method -> method.getName().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private static boolean hasField(@Nullable Class<?> type, String name) {
        return type != null
                && (Arrays.stream(type.getDeclaredFields())
                                .anyMatch(field -> field.getName().equals(name))
                        || hasField(type.getSuperclass(), name));
    }

    /** Accepts {@code getiPhone}, as JavaBeans does, but not {@code getaway}. */
    private static boolean startsAName(char first, String name, int offset) {
        return Character.isLowerCase(first)
                ? name.length() > offset + 1 && Character.isUpperCase(name.charAt(offset + 1))
                : Character.isLetter(first);
    }
}
