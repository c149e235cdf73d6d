package dev.berth.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.cli.Shell;
import dev.berth.embedded.Ports;
import dev.berth.embedded.ServiceProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Stands in for a container engine: it follows the Dockerfile's last stage in a folder, and runs programs from there. */
final class Image {
    private final Path root;
    private final Map<String, String> variables = new TreeMap<>();
    private String command;

    Image(Path root) throws IOException, InterruptedException {
        this.root = root.toAbsolutePath();
        String dockerfile = Files.readString(Path.of("deploy/Dockerfile"));
        for (String line :
                dockerfile.substring(dockerfile.lastIndexOf("\nFROM ")).lines().toList()) {
            List<String> words = List.of(line.replace("--from=build /src/", "").split(" "));
            switch (words.get(0)) {
                case "COPY" -> copy(Path.of(words.get(1)), Path.of(this.root + words.get(2)));
                case "ENV" ->
                    words.stream().skip(1).map(word -> word.split("=", 2)).forEach(this::set);
                case "CMD" ->
                    command = Manifests.YAML.readTree(words.get(1)).get(0).asText();
                default -> assertThat(line).matches("|(FROM|USER|EXPOSE) .*");
            }
        }
    }

    /** Starts the image's own command on a free port. The files are mounted for this container alone. */
    Container start(Map<String, String> environment, Map<String, String> files) throws IOException {
        int port = Ports.free();
        Map<String, String> all = new TreeMap<>(environment);
        all.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK);
        all.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        return new Container(shell(all, files, command), port);
    }

    /** Starts a program that sees the image's variables and these, and no others. */
    Shell shell(Map<String, String> environment, Map<String, String> files, String... words) throws IOException {
        Path mounts = Files.createTempDirectory(root, "mounts");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = Path.of(mounts + file.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
        }
        Map<String, String> all = new TreeMap<>(variables);
        environment.forEach((name, value) -> all.put(name, value.replace("/etc/berth/", mounts + "/etc/berth/")));
        all.put("JAVA_OPTS", String.join(" ", ServiceProcess.QUICK_START));

        List<String> line = new ArrayList<>(List.of("env", "-i"));
        all.forEach((name, value) -> line.add(name + "=" + value));
        line.addAll(List.of(words));
        return new Shell(Map.of(), line.toArray());
    }

    private void set(String[] nameAndValue) {
        String basePath = Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator + "/usr/bin:/bin";
        variables.put(
                nameAndValue[0],
                nameAndValue[1].replace("/opt/", root + "/opt/").replace("$PATH", basePath));
    }

    private static void copy(Path source, Path folder) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        assertThat(Shell.run("cp", "-R", Files.isDirectory(source) ? source + "/." : source, folder)
                        .err())
                .isEmpty();
    }
}
