package dev.linkage.manual;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class PackagesTest {

    private static final JavaClasses CLASSES = new ClassFileImporter().importPackages("dev.linkage.jsonapi");

    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("dev.linkage.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void adaptersKnowOnlyTheSpiOfCoresInside() {
        noClasses()
                .that()
                .resideInAnyPackage("..jsonapi.hibernate..", "..jsonapi.jooq..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.linkage\\.jsonapi\\.(web|internal\\.(?!jdbc|common)).*")
                .check(CLASSES);
    }
}
