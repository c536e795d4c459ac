package nl.aisgateway.api;

import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;

/** Lets no request reach a route without a client, except the bank's callback. */
class Gate {
    private final Admission admission;

    Gate(Admission admission) {
        this.admission = admission;
    }

    @ServerRequestFilter
    Uni<Void> admit(RoutingContext http, SimpleResourceInfo route) {
        if (route.getResourceClass() == CallbackResource.class) {
            return Uni.createFrom().voidItem();
        }
        return admission
                .admit(http.request().getHeader(HttpHeaders.AUTHORIZATION))
                .invoke(grant -> Call.attach(http, grant))
                .replaceWithVoid();
    }
}
