package nl.aisgateway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String ROOT = "nl.aisgateway";
    private static final JavaClasses GATEWAY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @ParameterizedTest
    @CsvSource({
        "api, sync connection ledger event bank support model",
        "sync, connection ledger bank event support model",
        "connection, bank event support model",
        "ledger, event support model",
        "event, support model",
        "bank, support model",
        "bank.volksbank, bank support model",
        "telemetry, support model",
        "support, model",
        "model, model"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String mayUse) {
        Set<String> used = GATEWAY.stream()
                .filter(type -> type.getPackageName().equals(ROOT + "." + name))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getPackageName())
                .filter(target -> target.startsWith(ROOT))
                .map(target -> target.replace(ROOT + ".", ""))
                .collect(Collectors.toSet());

        assertThat(used).contains(name).isSubsetOf((name + " " + mayUse).split(" ", -1));
    }

    @Test
    void nothingButStartAndShutdownBlocks() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT)
                .and()
                .doNotHaveSimpleName("FleetReporter") // It hands its duty back at a shutdown.
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("io.smallrye.mutiny.groups.UniAwait")
                .orShould()
                .callMethod(Thread.class, "sleep", long.class)
                .orShould()
                .callMethod(CompletableFuture.class, "join")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("java.sql..")
                .check(GATEWAY);
    }

    @Test
    void theSandboxSharesNoClassWithTheGateway() throws IOException {
        Pattern gatewayClass = Pattern.compile("nl\\.aisgateway\\.(?!sandbox)");
        try (Stream<Path> files = Files.walk(Path.of("src/sandbox/java"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file ->
                            assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern(gatewayClass));
        }
    }
}
