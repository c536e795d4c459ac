package nl.aisgateway.model;

/** A payment service user: an app's own id for its user, within the app's tenant. */
public record Psu(String tenant, String id) {
    @Override
    public String toString() {
        return "Psu[" + tenant + "]";
    }
}
