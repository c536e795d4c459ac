package nl.aisgateway.telemetry;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.sdk.trace.data.DelegatingSpanData;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.data.StatusData;
import java.util.List;
import java.util.Set;

/**
 * A span with only what is known to be safe: its times, status, method, route template, and the gateway's own
 * {@code ais.*} attributes. Paths, queries, addresses and exceptions are left out.
 */
final class BareSpan extends DelegatingSpanData {
    private static final AttributeKey<String> METHOD = AttributeKey.stringKey("http.request.method");
    private static final AttributeKey<String> ROUTE = AttributeKey.stringKey("http.route");
    private static final Set<String> SAFE = Set.of("http.response.status_code", "code.function.name");

    private final String name;
    private final Attributes attributes;
    private final StatusData status;

    BareSpan(SpanData span) {
        super(span);
        AttributesBuilder kept = span.getAttributes().toBuilder()
                .removeIf(key -> !SAFE.contains(key.getKey()) && !key.getKey().startsWith("ais."));
        String method = span.getAttributes().get(METHOD);
        if (method == null && span.getKind() != SpanKind.SERVER) {
            name = span.getName();
        } else {
            String safeMethod = RequestLabels.method(String.valueOf(method));
            String route = RequestLabels.route(span.getAttributes().get(ROUTE));
            boolean routed = !route.equals(RequestLabels.UNKNOWN);
            kept.put(METHOD, safeMethod);
            if (routed) {
                kept.put(ROUTE, route);
            }
            name = routed ? safeMethod + " " + route : safeMethod;
        }
        attributes = kept.build();
        status = StatusData.create(span.getStatus().getStatusCode(), "");
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public Attributes getAttributes() {
        return attributes;
    }

    @Override
    public StatusData getStatus() {
        return status;
    }

    @Override
    public List<EventData> getEvents() {
        return List.of();
    }
}
