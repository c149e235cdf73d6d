package dev.berth.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.berth.Tools;
import dev.berth.cli.Run;
import dev.berth.cli.Shell;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The Kubernetes objects of an overlay, as kustomize renders them. */
record Manifests(List<JsonNode> objects) {
    static final YAMLMapper YAML = new YAMLMapper();

    static Manifests of(String overlay) throws IOException, InterruptedException {
        Run rendering = Shell.run(Tools.require("kubectl"), "kustomize", "k8s/overlays/" + overlay);
        assertThat(rendering.err()).isEmpty();
        return new Manifests(YAML.readerFor(JsonNode.class)
                .<JsonNode>readValues(rendering.out())
                .readAll());
    }

    /** The services of docker-compose.yml. */
    static JsonNode compose() throws IOException {
        return YAML.readTree(new File("docker-compose.yml")).required("services");
    }

    /** An object's fields as text. */
    static Map<String, String> fields(JsonNode object) {
        Map<String, String> fields = new TreeMap<>();
        object.forEachEntry((name, value) -> fields.put(name, value.asText()));
        return fields;
    }

    static String name(JsonNode object) {
        return object.requiredAt("/metadata/name").asText();
    }

    List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asText().equals(kind))
                .toList();
    }

    JsonNode get(String kind, String name) {
        return all(kind).stream()
                .filter(object -> name(object).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " named " + name));
    }

    JsonNode pod(String deployment) {
        return get("Deployment", deployment).requiredAt("/spec/template/spec");
    }

    /** The variables that Kubernetes would give a Deployment's container. */
    Map<String, String> environment(String deployment, Secrets secrets) {
        JsonNode container = pod(deployment).requiredAt("/containers/0");
        Map<String, String> variables = new TreeMap<>();
        for (JsonNode source : container.path("envFrom")) {
            variables.putAll(
                    source.has("secretRef")
                            ? secrets.get(source.at("/secretRef/name").asText())
                            : fields(get(
                                            "ConfigMap",
                                            source.at("/configMapRef/name").asText())
                                    .required("data")));
        }
        for (JsonNode variable : container.path("env")) {
            JsonNode reference = variable.at("/valueFrom/secretKeyRef");
            variables.put(
                    variable.required("name").asText(),
                    variable.has("value")
                            ? variable.get("value").asText()
                            : secrets.get(
                                    reference.path("name").asText(),
                                    reference.path("key").asText()));
        }
        return variables;
    }

    /** The files that Kubernetes would mount in it from secrets, by their paths. */
    Map<String, String> files(String deployment, Secrets secrets) {
        Map<String, JsonNode> volumes = new TreeMap<>();
        pod(deployment)
                .path("volumes")
                .forEach(volume -> volumes.put(volume.get("name").asText(), volume));
        Map<String, String> files = new TreeMap<>();
        for (JsonNode mount : pod(deployment).at("/containers/0/volumeMounts")) {
            String folder = mount.required("mountPath").asText() + "/";
            JsonNode secret = volumes.get(mount.required("name").asText()).path("secret");
            String name = secret.path("secretName").asText();
            for (JsonNode item : secret.path("items")) {
                files.put(
                        folder + item.get("path").asText(),
                        secrets.get(name, item.get("key").asText()));
            }
            if (secret.isObject() && !secret.has("items")) {
                secrets.get(name).forEach((key, value) -> files.put(folder + key, value));
            }
        }
        return files;
    }
}
