package dev.linkage.manual;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to what {@code docs/architecture.md} says. */
class PackagesTest {

    private static final String ROOT = "dev.linkage.jsonapi";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(place -> !place.contains("-tests.jar") && !place.contains("test-classes"))
            .importPackages(ROOT);

    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("dev.linkage.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void coreDependsInOneDirection() {
        assertLayers(
                packages("internal.", "text common errors jdbc json schema query shape load render body client store"));
    }

    @Test
    void theHibernateAdapterDependsInOneDirection() {
        assertLayers(packages("hibernate.internal.", "bean column model criteria read write"));
    }

    @Test
    void theJooqAdapterDependsInOneDirection() {
        assertLayers(packages("jooq.internal.", "type model catalog read write"));
    }

    @Test
    void webDependsInOneDirection() {
        List<Predicate<JavaClass>> layers = List.of(
                in("web.http"),
                in("web.internal.query").or(named("QueryParser")),
                in("web.internal.routing"),
                in("web.internal.batch"),
                named("Request Response Notices Severity Action Endpoint"),
                named(
                        "Routes Route RouteCondition Call HostedCall HostedPath Pipeline Admission Exchange ResponseFactory ErrorMapper Cors Entrances RouteGate Handler Guard Wrapper"),
                named("StoreHandler BatchHandler IndexHandler Command CommandHandler"),
                named("RoutesBuilder RouteScope RouteGroup RouteModule RouteTable ResourceRoutes RelationshipRoutes"
                        + " ResourceDeclaration ActionDeclarations ControllerMethods"),
                in("web.servlet"));

        // Routes.builder is the way in, and so the one dependency that points up.
        assertThat(upward(layers)).allMatch(each -> each.contains("web.Routes.builder("));
        assertThat(topLevel().filter(in("web"))).allMatch(type -> layerOf(type, layers) >= 0);
    }

    @Test
    void otherModulesKnowOnlyWhatCoreShares() {
        assertUsesOfCore("hibernate", "common|jdbc");
        assertUsesOfCore("jooq", "common|jdbc|text");
        assertUsesOfCore("web", "common|text|errors");
        assertUsesOfCore("openapi", "text");
        assertUsesOfCore("spring", "common|jdbc|errors");
    }

    @Test
    void adaptersKnowNeitherHttpNorEachOther() {
        slices().matching(ROOT + ".(hibernate|jooq|web)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @Test
    void adaptersNameNoDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + ".hibernate..", ROOT + ".jooq..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.hibernate\\.dialect\\.\\w+Dialect|org\\.(h2|postgresql|mariadb)\\..*")
                .orShould()
                .accessFieldWhere(describe(
                        "it is one of jOOQ's dialects",
                        access -> access.getTargetOwner().getName().equals("org.jooq.SQLDialect")
                                && !access.getName().equals("DEFAULT")))
                .check(CLASSES);
    }

    @Test
    void anAdaptersPackagesStaySmall() {
        assertThat(topLevel()
                        .filter(type -> type.getPackageName().matches(".*\\.(hibernate|jooq)\\b.*"))
                        .collect(groupingBy(JavaClass::getPackageName, counting())))
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(15));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(topLevel().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    @Test
    void aChangedCopyCantBeIgnoredUnnoticed() {
        Set<String> mutable = Set.of(
                "Document",
                "JsonApiBuilder",
                "ResourceConfig",
                "Row",
                "ResourceInput",
                "Request",
                "Response",
                "RouteScope",
                "RoutesBuilder",
                "ResourceRoutes",
                "RelationshipRoutes",
                "OpenApiDescription",
                "OpenApiRoutes");
        methods()
                .that(describe(
                        "return a copy",
                        (JavaMethod method) -> isApi(method.getOwner())
                                && method.getRawReturnType().equals(method.getOwner())
                                && !method.getOwner().isEnum()
                                && !method.getOwner().getPackageName().endsWith(".spi")
                                && !mutable.contains(method.getOwner().getSimpleName())))
                .and()
                .arePublic()
                .and()
                .areNotStatic()
                .should()
                .beAnnotatedWith(ROOT + ".internal.common.CheckReturnValue")
                .check(CLASSES);
    }

    private static boolean isApi(JavaClass type) {
        return type.getPackageName().matches(ROOT + "(\\.(?!internal)\\w+)?")
                && type.getModifiers().contains(JavaModifier.PUBLIC);
    }

    private static void assertUsesOfCore(String modules, String shared) {
        noClasses()
                .that()
                .haveNameMatching(ROOT + "\\.(" + modules + ")\\..*")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(ROOT + "\\.internal\\.(?!(" + shared + ")\\.).*")
                .check(CLASSES);
    }

    /** Each layer may use only those before it. */
    private static void assertLayers(List<Predicate<JavaClass>> layers) {
        assertThat(upward(layers)).isEmpty();
    }

    private static List<String> upward(List<Predicate<JavaClass>> layers) {
        layers.forEach(layer -> assertThat(topLevel()).anyMatch(layer));
        return CLASSES.stream()
                .filter(type -> layerOf(type, layers) >= 0)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> layerOf(use.getTargetClass(), layers) > layerOf(use.getOriginClass(), layers))
                .map(Dependency::getDescription)
                .toList();
    }

    private static int layerOf(JavaClass type, List<Predicate<JavaClass>> layers) {
        return IntStream.range(0, layers.size())
                .filter(i -> layers.get(i).test(type.getBaseComponentType()))
                .findFirst()
                .orElse(-1);
    }

    private static List<Predicate<JavaClass>> packages(String prefix, String names) {
        return Stream.of(names.split(" ", -1)).map(name -> in(prefix + name)).toList();
    }

    private static Predicate<JavaClass> in(String name) {
        return type -> type.getPackageName().equals(ROOT + '.' + name);
    }

    /** Matches classes of web's own package, and those nested in them. */
    private static Predicate<JavaClass> named(String names) {
        return type -> type.getName().matches(ROOT + "\\.web\\.(" + names.replace(' ', '|') + ")(\\$.*)?");
    }

    private static Stream<JavaClass> topLevel() {
        return CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }
}
