package nl.aisgateway.sandbox.bank;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How to start a {@link SandboxBank}. */
public final class SandboxOptions {
    final Path directory;
    int apiPort;
    int browserPort;
    int controlPort;
    boolean plainBrowser;
    boolean demoCustomer = true;

    @Nullable
    Path stateDirectory;

    BankSettings settings = new BankSettings();

    private SandboxOptions(Path directory) {
        this.directory = directory.toAbsolutePath();
    }

    /** Free ports, with the certificates and the client secret made in, or reused from, this directory. */
    public static SandboxOptions in(Path directory) {
        return new SandboxOptions(directory);
    }

    /** Fixes the ports; 0 takes a free one. */
    public SandboxOptions ports(int api, int browser, int control) {
        apiPort = api;
        browserPort = browser;
        controlPort = control;
        return this;
    }

    /** Serves the login page over plain HTTP, so that a browser shows no certificate warning. */
    public SandboxOptions plainBrowser() {
        plainBrowser = true;
        return this;
    }

    /** Leaves out the customer {@code demo}, which otherwise exists at each brand. */
    public SandboxOptions withoutDemoCustomer() {
        demoCustomer = false;
        return this;
    }

    /** Loads customers, consents and the clock from this directory, and saves them there as they change. */
    public SandboxOptions stateIn(Path directory) {
        stateDirectory = directory;
        return this;
    }

    /** The rules to start with. */
    public SandboxOptions settings(BankSettings rules) {
        settings = rules;
        return this;
    }
}
