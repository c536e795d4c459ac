package nl.aisgateway.sandbox.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @Test
    void partsSizesAndFlagsCanBeChosen() {
        Options options = parse("--parts reads,FLEET --rows 50000 --jvm -XX:+UseG1GC --set AIS_X=a=b");

        assertThat(options.parts()).containsExactly(Part.READS, Part.FLEET);
        assertThat(options.rows()).isEqualTo(50_000);
        assertThat(options.connections()).isEqualTo(100_000);
        assertThat(options.jvmFlags()).contains("-XX:+UseG1GC").doesNotContain("-XX:+UseSerialGC");
        assertThat(options.settings()).isEqualTo(Map.of("AIS_X", "a=b"));
    }

    @ParameterizedTest
    @CsvSource({
        "--row 5, Unknown option --row",
        "--rows, --rows needs a value",
        "--rows 5, --rows must be a whole number from 20000",
        "--parts all, There is no part all",
        "--set AIS_X, --set needs NAME=VALUE"
    })
    void aMistakeIsNamed(String arguments, String message) {
        assertThatThrownBy(() -> parse(arguments)).hasMessageStartingWith(message);
    }

    private static Options parse(String arguments) {
        return Options.parse(List.of(arguments.split(" ", -1)));
    }
}
