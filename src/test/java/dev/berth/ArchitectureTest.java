package dev.berth;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.berth.market.Market;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "market",
            "verify",
            "solve",
            "prove",
            "allocate",
            "format",
            "generate",
            "audit",
            "service",
            "embedded",
            "cli");

    private static final JavaClasses BERTH = new ClassFileImporter()
            .importUrl(Market.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.berth.(**)").should().beFreeOfCycles().check(BERTH);
    }

    @Test
    void dependenciesPointOneWay() {
        classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(BERTH);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(layers(0, layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers(layer, layer + 1))
                    .check(BERTH);
        }
    }

    @Test
    void coreKnowsNoFrameworkBrokerOrDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(layers(0, LAYERS.indexOf("service")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..",
                        "io.smallrye..",
                        "jakarta..",
                        "org.eclipse.microprofile..",
                        "org.hibernate..",
                        "org.apache.kafka..",
                        "kafka..",
                        "java.sql..",
                        "javax.sql..",
                        "org.postgresql..")
                .check(BERTH);
    }

    @Test
    void verifierKnowsTheMarketAlone() {
        classes()
                .that()
                .resideInAnyPackage(layers(0, 2))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.berth.verify..", "dev.berth.market..", "java..", "org.jspecify..")
                .because("a solver's fault must not be able to hide in code that the verifier shares")
                .check(BERTH);
    }

    @Test
    void solversDoNotUseTheVerifier() {
        noClasses()
                .that()
                .resideInAPackage("dev.berth.solve..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.berth.verify..")
                .because("the verifier's verdict is worth something only if it is a second opinion")
                .check(BERTH);
    }

    @Test
    void noTwoFilesHoldClassesOfOneName() {
        assertThat(BERTH.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    private static String[] layers(int from, int end) {
        return LAYERS.subList(from, end).stream()
                .map(name -> "dev.berth." + name + "..")
                .toArray(String[]::new);
    }
}
