package dev.berth.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.Manual;
import dev.berth.allocate.Version;
import dev.berth.service.publish.Topic;
import io.strimzi.api.kafka.model.kafka.KafkaSpec;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePoolSpec;
import io.strimzi.api.kafka.model.topic.KafkaTopicSpec;
import io.strimzi.api.kafka.model.user.KafkaUserSpec;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the schemas in {@code src/test/deploy/check} cannot see: whether the files agree with Berth and its manual. */
class ManifestsTest {
    /** Strimzi's model keeps unknown fields. This mapper refuses them. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private static Manifests local;
    private static Manifests production;

    @BeforeAll
    static void render() throws Exception {
        local = Manifests.of("local");
        production = Manifests.of("production");
    }

    @Test
    void strimzisModelKnowsEveryField() {
        Map.of(
                        "Kafka", KafkaSpec.class,
                        "KafkaNodePool", KafkaNodePoolSpec.class,
                        "KafkaTopic", KafkaTopicSpec.class,
                        "KafkaUser", KafkaUserSpec.class)
                .forEach((kind, model) -> assertThat(production.all(kind))
                        .isNotEmpty()
                        .allSatisfy(object -> {
                            ObjectNode spec = object.required("spec").deepCopy();
                            assertThat(STRICT.convertValue(spec, model)).isNotNull();
                            assertThatThrownBy(() -> STRICT.convertValue(spec.put("misspelt", 1), model))
                                    .hasMessageContaining("misspelt");
                        }));
    }

    @Test
    void topicsAreThoseThatBerthWouldCreate() {
        assertThat(production.all("KafkaTopic")).hasSameSizeAs(Topic.values());
        for (Topic topic : Topic.values()) {
            assertThat(Manifests.fields(
                            production.get("KafkaTopic", topic.kafkaName()).at("/spec/config")))
                    .isEqualTo(topic.definition(1, Optional.empty()).configs());
        }
    }

    @Test
    void everyPodOfBerthRunsThisVersionWithoutPrivileges() {
        for (JsonNode pod : List.of(local.pod("berth"), production.pod("berth"), production.pod("berth-worker"))) {
            JsonNode container = pod.requiredAt("/containers/0");
            assertThat(container.path("image").asText()).isEqualTo("berth:" + Version.current());
            assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(container.at("/resources/limits/memory").isTextual()).isTrue();
        }
    }

    @Test
    void workersGetNeitherTheSigningKeyNorTheToken() {
        assertThat(production.pod("berth").toString()).contains("berth-audit-key", "berth-access");
        assertThat(production.pod("berth-worker").toString()).doesNotContain("berth-audit-key", "berth-access");
    }

    @Test
    void secretsAreOnlyReferredToAndTheManualNamesEach() throws IOException {
        List<String> names = new ArrayList<>();
        for (Manifests overlay : List.of(local, production)) {
            assertThat(overlay.all("Secret")).isEmpty();
            for (JsonNode object : overlay.objects()) {
                names.addAll(object.findValuesAsText("secretName"));
                for (String reference : List.of("secretRef", "secretKeyRef", "passwordSecret")) {
                    object.findValues(reference)
                            .forEach(secret -> names.add(secret.get("name").asText()));
                }
            }
        }
        assertThat(Manual.page("deploy"))
                .contains(names.stream().map(name -> "`" + name + "`").toList());
    }

    @Test
    void composePublishesOnTheLoopbackAddressOnly() throws IOException {
        assertThat(Manifests.compose().findValues("ports"))
                .flatMap(ports -> ports.valueStream().map(JsonNode::asText).toList())
                .hasSize(3)
                .allMatch(port -> port.toString().startsWith("127.0.0.1:"));
    }

    @Test
    void runbookHasASectionForEachAlert() throws IOException {
        List<String> alerts = Manifests.YAML
                .readTree(new File("deploy/prometheus/alerts.yaml"))
                .findValuesAsText("alert");

        assertThat(Manual.page("runbook").lines().filter(line -> line.startsWith("### Berth")))
                .containsExactlyElementsOf(
                        alerts.stream().map(alert -> "### " + alert).toList());
    }
}
