package nl.aisgateway.sandbox.bank;

import java.util.List;

/** A customer as the control API shows it. */
public record CustomerInfo(String id, Brand brand, String name, boolean blocked, List<AccountInfo> accounts) {

    /** The control API's id of the account at this position. */
    public String accountId(int index) {
        return accounts.get(index).id();
    }
}
