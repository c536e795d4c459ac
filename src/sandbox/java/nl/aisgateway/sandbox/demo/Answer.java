package nl.aisgateway.sandbox.demo;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/** A response of the example app's server. */
record Answer(int status, String mediaType, String body) {
    static Answer problem(int status, String detail) {
        var problem =
                JsonNodeFactory.instance.objectNode().put("status", status).put("detail", detail);
        return new Answer(status, "application/problem+json", problem.toString());
    }
}
