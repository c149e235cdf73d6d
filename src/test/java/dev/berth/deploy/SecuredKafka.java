package dev.berth.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.embedded.EmbeddedKafka;
import dev.berth.embedded.Ports;
import dev.berth.service.Client;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;

/**
 * Does Strimzi's work on one broker: a listener that demands SCRAM over TLS, and the manifests' topics, users and rights.
 * A second, plain listener is the administrator's.
 */
final class SecuredKafka implements AutoCloseable {
    private static final int SCRAM_ITERATIONS = 4096;

    private final EmbeddedKafka broker;
    private final String address;

    SecuredKafka(Path folder, Certificate certificate) throws Exception {
        int plain = Ports.free();
        address = Ports.LOOPBACK + ":" + Ports.free();
        broker = EmbeddedKafka.start(
                folder,
                plain,
                Map.of(
                        "listeners", "PLAINTEXT://" + Ports.LOOPBACK + ":" + plain + ",TLS://" + address,
                        "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,TLS:SASL_SSL",
                        "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                        "listener.name.tls.scram-sha-512.sasl.jaas.config", login(""),
                        "ssl.keystore.type", "PEM",
                        "ssl.keystore.certificate.chain", certificate.pem(),
                        "ssl.keystore.key", certificate.key(),
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:ANONYMOUS"));
    }

    String securedAddress() {
        return address;
    }

    String plainAddress() {
        return broker.bootstrapServers();
    }

    /** Makes the topics and users, and a secret for each user. */
    void apply(Manifests manifests, Secrets secrets) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", plainAddress()))) {
            admin.createTopics(manifests.all("KafkaTopic").stream()
                            .map(SecuredKafka::topic)
                            .toList())
                    .all()
                    .get();
            List<AclBinding> rights = new ArrayList<>();
            for (JsonNode user : manifests.all("KafkaUser")) {
                String name = Manifests.name(user);
                String password = UUID.randomUUID().toString();
                ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, SCRAM_ITERATIONS);
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, scram, password)))
                        .all()
                        .get();
                String account = " username=\"" + name + "\" password=\"" + password + "\"";
                secrets.put(name, Map.of("password", password, "sasl.jaas.config", login(account)));
                user.requiredAt("/spec/authorization/acls").forEach(rule -> rights.addAll(rights(name, rule)));
            }
            admin.createAcls(rights).all().get();
            Client.eventually()
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                            .values()
                            .get()
                            .containsAll(rights));
        }
    }

    @Override
    public void close() {
        broker.close();
    }

    private static String login(String account) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required" + account + ";";
    }

    private static NewTopic topic(JsonNode topic) {
        return new NewTopic(
                        Manifests.name(topic),
                        topic.requiredAt("/spec/partitions").asInt(),
                        (short) 1)
                .configs(Manifests.fields(topic.at("/spec/config")));
    }

    private static List<AclBinding> rights(String user, JsonNode rule) {
        String type = rule.requiredAt("/resource/type").asText();
        ResourcePattern resource = new ResourcePattern(
                SecurityUtils.resourceType(Character.toUpperCase(type.charAt(0)) + type.substring(1)),
                rule.requiredAt("/resource/name").asText(),
                PatternType.LITERAL);
        return rule.required("operations")
                .valueStream()
                .map(operation -> new AccessControlEntry(
                        "User:" + user, "*", SecurityUtils.operation(operation.asText()), AclPermissionType.ALLOW))
                .map(entry -> new AclBinding(resource, entry))
                .toList();
    }
}
