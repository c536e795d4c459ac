package nl.aisgateway.sandbox.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoOptionsTest {
    @Test
    void whatIsNotGivenHasItsDefault() {
        assertThat(DemoOptions.parse(List.of("--port", "8090")))
                .isEqualTo(new DemoOptions(Path.of(".demo").toAbsolutePath(), 8090, 8081, 9000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --prot 80         | There is no option --prot
            --port            | --port needs a value
            --data --port 80  | --data needs a value
            --app-port eighty | --app-port must be a number
            --port 65536      | --port must be a number
            --port 8081       | must differ
            """)
    void aMistakeIsNamed(String line, String message) {
        assertThatThrownBy(() -> DemoOptions.parse(List.of(line.split(" ", -1))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
