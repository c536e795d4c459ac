package nl.aisgateway.ops;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nl.aisgateway.sandbox.stack.Metrics;
import nl.aisgateway.sandbox.stack.Ports;
import nl.aisgateway.sandbox.stack.Programs;
import org.apache.commons.io.FileUtils;

/**
 * Does a kubelet's part without containers: lays out the Dockerfile's files and the rendered volumes under one
 * directory, read-only but for the emptyDir, and runs the image's entry point with only the rendered environment. The
 * user is the pod's when the tests run as root, and otherwise their own.
 */
final class Pod implements AutoCloseable {
    private static final boolean ROOT = new UnixSystem().getUid() == 0;
    private static final String DOCKERFILE = Repository.read("deploy/Dockerfile");

    private final Manifests manifests;
    private final Map<String, String> secrets;
    private final Path root = Files.createTempDirectory("ais-pod").toRealPath();
    private final Map<String, Integer> ports = Map.of("http", Ports.free(), "management", Ports.free());
    private final Daemon process;

    /** {@code secrets} holds the content of each {@code name/key}. */
    Pod(Manifests manifests, Map<String, String> secrets) throws IOException {
        this.manifests = manifests;
        this.secrets = secrets;
        Path workingDirectory = copyImage();
        for (VolumeMount mount : manifests.container().getVolumeMounts()) {
            fill(mount);
        }
        setPermissions();
        var command = new ProcessBuilder(command()).directory(workingDirectory.toFile());
        setEnvironment(command.environment());
        process = new Daemon(command);
    }

    Daemon process() {
        return process;
    }

    URI url() {
        return url("http");
    }

    void awaitProbe(Probe probe) {
        var get = probe.getHttpGet();
        process.awaitOk(url(get.getPort().getStrVal()).resolve(get.getPath()));
    }

    Metrics metrics() throws IOException, InterruptedException {
        return new Metrics(Tools.get(url("management").resolve("/q/metrics")).body());
    }

    boolean stopsWithinGracePeriod() throws InterruptedException {
        return process.stopsWithin(Duration.ofSeconds(manifests.pod().getTerminationGracePeriodSeconds()));
    }

    @Override
    public void close() throws IOException {
        process.close();
        for (Path path : everything()) {
            path.toFile().setWritable(true);
        }
        FileUtils.deleteDirectory(root.toFile());
    }

    private URI url(String portName) {
        return URI.create("http://" + Ports.HOST + ":" + ports.get(portName));
    }

    private Path copyImage() throws IOException {
        Path directory = inside(instruction("WORKDIR"));
        for (String copied : Repository.find("^COPY (\\S+) ", DOCKERFILE)) {
            FileUtils.copyToDirectory(Path.of("target/quarkus-app", copied).toFile(), directory.toFile());
        }
        return directory;
    }

    private void fill(VolumeMount mount) throws IOException {
        Path directory = Files.createDirectories(inside(mount.getMountPath()));
        if (volume(mount).getProjected() == null) {
            return;
        }
        for (var source : volume(mount).getProjected().getSources()) {
            for (var item : source.getSecret().getItems()) {
                Files.writeString(
                        directory.resolve(item.getPath()),
                        secret(source.getSecret().getName(), item.getKey()));
            }
        }
    }

    private void setPermissions() throws IOException {
        for (Path path : everything()) {
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(Files.isDirectory(path) ? "r-xr-xr-x" : "r--r--r--"));
        }
        for (VolumeMount mount : manifests.container().getVolumeMounts()) {
            Path directory = inside(mount.getMountPath());
            if (volume(mount).getEmptyDir() != null) {
                Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwxrwxrwx"));
            } else if (ROOT) {
                for (Path file : Repository.files(directory, "")) {
                    Files.setAttribute(
                            file,
                            "unix:gid",
                            manifests.pod().getSecurityContext().getFsGroup().intValue());
                    Files.setAttribute(
                            file, "unix:mode", volume(mount).getProjected().getDefaultMode());
                }
            }
        }
    }

    private List<String> command() throws IOException {
        var command = new ArrayList<String>();
        if (ROOT) {
            var user = manifests.pod().getSecurityContext();
            command.addAll(List.of(Tools.require("setpriv"), "--no-new-privs", "--inh-caps=-all"));
            command.addAll(List.of("--reuid=" + user.getRunAsUser(), "--regid=" + user.getRunAsGroup()));
            command.add("--groups=" + user.getFsGroup());
        }
        command.addAll(List.of(Programs.java(), "-Djava.io.tmpdir=" + inside("/tmp")));
        command.addAll(List.of("-XX:-UsePerfData", "-XX:TieredStopAtLevel=1"));
        var entryPoint = List.of(new ObjectMapper().readValue(instruction("ENTRYPOINT"), String[].class));
        command.addAll(entryPoint.subList(1, entryPoint.size()));
        return command;
    }

    private void setEnvironment(Map<String, String> environment) {
        environment.clear();
        manifests.container().getEnv().forEach(variable -> environment.put(variable.getName(), valueOf(variable)));
        environment.put("QUARKUS_HTTP_HOST", Ports.HOST);
        environment.put("QUARKUS_MANAGEMENT_HOST", Ports.HOST);
        environment.put("QUARKUS_HTTP_PORT", ports.get("http").toString());
        environment.put("QUARKUS_MANAGEMENT_PORT", ports.get("management").toString());
    }

    private String valueOf(EnvVar variable) {
        if (variable.getValueFrom() != null) {
            var reference = variable.getValueFrom().getSecretKeyRef();
            return secret(reference.getName(), reference.getKey());
        }
        boolean mounted = manifests.container().getVolumeMounts().stream()
                .anyMatch(mount -> variable.getValue().startsWith(mount.getMountPath() + "/"));
        return mounted ? inside(variable.getValue()).toString() : variable.getValue();
    }

    private String secret(String name, String key) {
        return requireNonNull(secrets.get(name + "/" + key), () -> "Secret " + name + " has no key " + key);
    }

    private Volume volume(VolumeMount mount) {
        return manifests.pod().getVolumes().stream()
                .filter(volume -> volume.getName().equals(mount.getName()))
                .findFirst()
                .orElseThrow();
    }

    private Path inside(String absolutePath) {
        return root.resolve(absolutePath.substring(1));
    }

    private List<Path> everything() throws IOException {
        try (var paths = Files.walk(root)) {
            return paths.toList();
        }
    }

    private static String instruction(String name) {
        return Repository.find("^" + name + " (.+)$", DOCKERFILE).iterator().next();
    }
}
