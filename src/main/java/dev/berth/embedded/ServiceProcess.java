package dev.berth.embedded;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The packaged service in a JVM of its own, which ends when this one does. */
public final class ServiceProcess implements AutoCloseable {
    /** JVM options that trade top speed for a start in half the time. A service that has them does not warm up. */
    public static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private static final String HOST = "QUARKUS_HTTP_HOST";
    private static final Duration STARTUP = Duration.ofMinutes(5);
    private static final Duration SHUTDOWN = Duration.ofSeconds(45);
    private static final int PROBE_MILLIS = 5_000;

    private final ChildProcess child;
    private final String http;
    private final @Nullable Path log;
    private boolean wasReady;

    private ServiceProcess(ChildProcess child, String http, @Nullable Path log) {
        this.child = child;
        this.http = http;
        this.log = log;
    }

    /**
     * Starts the service and returns at once.
     *
     * @param settings environment variables, added to those of this process
     * @param port the HTTP port, or 0 for a free one; on the loopback address unless the settings name a host
     * @param jvmOptions options for the JVM, which those in {@code JAVA_OPTS} follow and so override
     * @param log the file that takes the service's output, or null to share this process's
     */
    public static ServiceProcess launch(
            Map<String, String> settings, int port, List<String> jvmOptions, @Nullable Path log) throws IOException {
        int chosen = port == 0 ? Ports.free() : port;
        ProcessBuilder builder = new ProcessBuilder(command(jvmOptions));
        builder.environment().put(HOST, Ports.LOOPBACK);
        if (jvmOptions.containsAll(QUICK_START)) {
            // An older release would refuse this as a Java property.
            builder.environment().put("BERTH_WARM_UP", "0");
        }
        builder.environment().putAll(settings);
        builder.environment().put("QUARKUS_HTTP_PORT", Integer.toString(chosen));
        builder.redirectErrorStream(true);
        builder.redirectOutput(log == null ? Redirect.INHERIT : Redirect.appendTo(log.toFile()));
        String host = settings.getOrDefault(HOST, Ports.LOOPBACK).replace("0.0.0.0", Ports.LOOPBACK);
        // An orphan is killed outright: its servers may be gone too, and the service is built to survive a crash.
        return new ServiceProcess(ChildProcess.start(builder, "KILL"), "http://" + host + ":" + chosen, log);
    }

    /** Waits until the service reports itself ready. One that never does is killed. */
    public ServiceProcess awaitReady() throws IOException, InterruptedException {
        if (!becomesReady(() -> false)) {
            throw failure();
        }
        return this;
    }

    /** The same, but false if the service is gone: it ended, it took too long, or the caller gave up. */
    public boolean becomesReady(BooleanSupplier giveUp) throws InterruptedException {
        wasReady = child.await(() -> giveUp.getAsBoolean() || isReady(), STARTUP) && !giveUp.getAsBoolean();
        if (!wasReady) {
            kill();
        }
        return wasReady;
    }

    /** What to tell the user about a service that is gone. */
    public IOException failure() {
        return new IOException((wasReady ? "The service has stopped." : "The service did not start.")
                + (log == null ? " Its log says why." : " Its log is " + log + "."));
    }

    /** Its address, such as {@code http://127.0.0.1:8080}. */
    public String http() {
        return http;
    }

    public Process process() {
        return child.process();
    }

    /** Ends it as {@code kill -9} does. */
    public void kill() {
        child.kill();
    }

    /** Lets it finish what it is doing, and waits for its end. */
    @Override
    public void close() {
        child.stop("TERM", SHUTDOWN);
    }

    private boolean isReady() {
        try {
            HttpURLConnection probe = (HttpURLConnection)
                    URI.create(http + "/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(PROBE_MILLIS);
            probe.setReadTimeout(PROBE_MILLIS);
            try {
                return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                probe.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }

    private static List<String> command(List<String> jvmOptions) throws IOException {
        Path jar = Path.of(System.getProperty("berth.app", "target/quarkus-app"), "quarkus-run.jar");
        if (!Files.exists(jar)) {
            throw new IOException(jar + " is missing. Build it with: mvn package -Dquick");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:+ExitOnOutOfMemoryError");
        // With less inlining, the compiler brings the service to its full rate in half the time.
        command.add("-XX:InlineSmallCode=500");
        // The loops over a large market run once, so they are compiled early.
        command.addAll(List.of("-XX:Tier3BackEdgeThreshold=4000", "-XX:Tier0BackedgeNotifyFreqLog=8"));
        // The optimising compiler leaves for later all but the busiest code, so a fresh service has more of the
        // processor.
        command.addAll(List.of("-XX:Tier4InvocationThreshold=30000", "-XX:Tier4CompileThreshold=100000"));
        command.add("-Dfile.encoding=UTF-8");
        command.add("-Djava.library.path=" + System.getProperty("java.library.path"));
        command.addAll(jvmOptions);
        String userOptions = Objects.requireNonNullElse(System.getenv("JAVA_OPTS"), "");
        if (!userOptions.isBlank()) {
            command.addAll(List.of(userOptions.strip().split("\\s+")));
        }
        command.addAll(List.of("-jar", jar.toString()));
        return command;
    }
}
