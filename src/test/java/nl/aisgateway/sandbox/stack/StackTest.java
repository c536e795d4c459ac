package nl.aisgateway.sandbox.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StackTest {
    @Test
    void itsSettingsPointAtLoopbackAndClosingFreesThePorts() {
        List<URI> addresses;
        try (Stack stack = Stack.start()) {
            Map<String, String> settings = stack.settings();
            assertThat(settings).containsEntry("AIS_BANK_REDIRECT_URI", stack.url() + "/callback");
            assertThat(stack.newGateway().url()).isEqualTo(stack.url());
            assertThat(stack.newGateway().url()).isNotEqualTo(stack.url());
            addresses = Stream.of("AIS_BANK_URL", "AIS_BANK_AUTHORIZE_URL", "AIS_DATABASE_URL", "AIS_REDIS_URL")
                    .map(name -> URI.create(settings.get(name)))
                    .toList();
            assertThat(addresses).allMatch(url -> url.getHost().equals(Ports.HOST) && !Ports.isFree(url.getPort()));
        }
        assertThat(addresses).allMatch(url -> Ports.isFree(url.getPort()));
    }
}
