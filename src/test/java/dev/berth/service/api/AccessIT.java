package dev.berth.service.api;

import static dev.berth.service.Requests.request;
import static dev.berth.service.Requests.slowRequest;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.embedded.ServiceProcess;
import dev.berth.market.Limits;
import dev.berth.service.Client;
import dev.berth.service.MockIssuer;
import dev.berth.service.RunningService;
import dev.berth.service.access.Roles;
import dev.berth.service.api.Specification.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A replica that is set up as in production: OIDC and no static token, four eyes on every result, and tight limits. */
class AccessIT {
    private static final int MOST_BYTES = 100_000;
    private static final int QUEUE_LIMIT = 2;
    private static final String FAMILIES = "haddad*2: leeds; okafor: leeds | leeds*2: okafor haddad";

    private static final RunningService SERVICE = RunningService.get();
    private static final Path LOG = SERVICE.folder().resolve("access.log");
    private static MockIssuer issuer;
    private static ServiceProcess replica;

    private final Client client = SERVICE.client();

    @BeforeAll
    static void start() throws IOException, InterruptedException, JoseException {
        issuer = new MockIssuer();
        replica = SERVICE.launch(
                Map.of(
                        "BERTH_ROLES", "api",
                        "BERTH_API_TOKEN", "",
                        "QUARKUS_OIDC_AUTH_SERVER_URL", issuer.url(),
                        "BERTH_APPROVAL_FORCED", "true",
                        "BERTH_APPROVAL_BY_ANOTHER", "true",
                        "BERTH_API_QUEUE_LIMIT", Integer.toString(QUEUE_LIMIT),
                        "BERTH_LIMITS_BYTES", Integer.toString(MOST_BYTES)),
                LOG);
    }

    @AfterAll
    static void stop() {
        replica.kill();
        issuer.close();
    }

    @Test
    void everyRouteAsksForAToken() {
        for (Route route : Specification.routes()) {
            for (String server : List.of(replica.http(), SERVICE.endpoints().http())) {
                Answer answer = call(new Http(server, null), route);

                assertThat(answer.outcome()).as("%s", route).isEqualTo("401 unauthenticated");
                assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"berth\"");
            }
        }
    }

    @Test
    void eachRoleOpensItsOwnRoutesAndNoOther() {
        for (String role : Roles.ALL) {
            Http caller = user("ana", role);
            for (Route route : Specification.routes()) {
                Answer answer = call(caller, route);
                if (route.roles().contains(role)) {
                    assertThat(answer.status()).as("%s on %s", role, route).isIn(200, 400, 404);
                } else {
                    assertThat(answer.outcome()).as("%s on %s", role, route).isEqualTo("403 forbidden");
                    assertThat(answer.field("detail")).contains(route.roles());
                }
            }
        }
    }

    @Test
    void tokenWithoutRolesOpensNothing() {
        Http caller = new Http(replica.http(), issuer.token("ana", claims -> {}));

        assertThat(Specification.routes()).allMatch(route -> call(caller, route).status() == 403);
    }

    @Test
    void everyRouteRefusesATokenThatIsNotGoodHere() throws IOException, JoseException {
        long now = Instant.now().getEpochSecond();
        String good = withAllRoles(issuer, claims -> {});
        String[] parts = good.split("\\.", -1);
        String[] weak = issuer.accessToken("ana").split("\\.", -1);
        Map<String, String> tokens = new HashMap<>();
        tokens.put("expired", withAllRoles(issuer, claims -> claims.putAll(Map.of("iat", now - 99, "exp", now - 9))));
        tokens.put("endless", withAllRoles(issuer, claims -> claims.remove("exp")));
        tokens.put("not valid yet", withAllRoles(issuer, claims -> claims.put("nbf", now + 1800)));
        tokens.put("another audience", withAllRoles(issuer, claims -> claims.put("aud", "payroll")));
        tokens.put("no audience", withAllRoles(issuer, claims -> claims.remove("aud")));
        tokens.put("another issuer", withAllRoles(issuer, claims -> claims.put("iss", issuer.url() + "/other")));
        tokens.put("nobody's", withAllRoles(issuer, claims -> claims.remove("sub")));
        tokens.put("unsigned", base64("{\"alg\":\"none\"}") + "." + parts[1] + ".");
        tokens.put("altered", weak[0] + "." + parts[1] + "." + weak[2]);
        tokens.put("no JWT", "not-a-token");
        tokens.put("another replica's", SERVICE.endpoints().token());
        try (MockIssuer other = new MockIssuer()) {
            tokens.put("another key", withAllRoles(other, claims -> claims.put("iss", issuer.url())));
        }

        new Http(replica.http(), good).get("/allocations").ok();
        tokens.forEach((kind, token) -> Specification.routes().forEach(route -> {
            Answer answer = call(new Http(replica.http(), token), route);
            assertThat(answer.outcome()).as("%s on %s", kind, route).isEqualTo("401 unauthenticated");
            assertThat(answer.header("WWW-Authenticate")).contains("invalid_token");
        }));
        assertThat(Files.readString(LOG)).doesNotContain(tokens.values()).doesNotContain("eyJ");
    }

    @Test
    void staticTokenMustMatchInFull() {
        Http administrator = Http.administrator();
        String token = administrator.token();

        for (String wrong : List.of(token + "0", token.substring(1), "", issuer.accessToken("ana", Roles.READ))) {
            assertThat(new Http(administrator.server(), wrong)
                            .get("/allocations")
                            .status())
                    .isEqualTo(401);
        }
    }

    @Test
    void withNeitherAProviderNorATokenNobodyIsAnswered() throws IOException, InterruptedException {
        ServiceProcess closed = SERVICE.launch(Map.of("BERTH_ROLES", "api", "BERTH_API_TOKEN", " "), LOG);
        try {
            for (String token : new String[] {null, "", "null", withAllRoles(issuer, claims -> {})}) {
                Http caller = new Http(closed.http(), token);
                assertThat(Specification.routes())
                        .allMatch(route -> call(caller, route).status() == 401);
            }
        } finally {
            closed.kill();
        }
    }

    @Test
    void forcedApprovalHoldsARequestThatAskedForNoneUntilAnotherApproves() {
        Http ana = user("ana", Roles.SUBMIT, Roles.APPROVE);
        ObjectNode request = request("eyes-1", "eyes", FAMILIES).put("publish", "auto");
        ana.submit(request.put("requestedBy", "Ben"), "held");

        assertThat(ana.decide("eyes-1", "approve").outcome()).isEqualTo("403 self-approval");
        assertThat(user("ben", Roles.APPROVE).decide("eyes-1", "approve").outcome())
                .isEqualTo("403 self-approval");
        assertThat(client.rows("select * from berth.current_placements where market = 'eyes'"))
                .isEmpty();
        assertThat(user("cy", Roles.APPROVE).decide("eyes-1", "approve").field("state"))
                .isEqualTo("published");
        assertThat(client.events("berth.audit", "eyes-1"))
                .map(entry -> entry.field("type") + " " + entry.field("actor") + " " + entry.field("actorClaimed"))
                .containsExactly(
                        "received ana false",
                        "solved berth false",
                        "held berth false",
                        "approved cy false",
                        "published cy false");
    }

    @Test
    void senderOverKafkaMayDeclineButNotApprove() {
        client.send(
                request("eyes-2", "eyes-kafka", FAMILIES)
                        .put("publish", "approval")
                        .put("requestedBy", "ana"),
                "held");
        Http ana = user("ana", Roles.APPROVE);

        assertThat(ana.decide("eyes-2", "approve").outcome()).isEqualTo("403 self-approval");
        assertThat(ana.decide("eyes-2", "decline").field("state")).isEqualTo("declined");
    }

    @Test
    void fullQueueSaysWhenToComeBackButStillAnswersARepeat() {
        Http ana = user("ana", Roles.SUBMIT);
        ObjectNode before = request("queue-before", "queue", FAMILIES);
        ObjectNode after = request("queue-after", "queue", FAMILIES);
        ana.submit(before, "held");
        for (int i = 0; i < QUEUE_LIMIT; i++) {
            Http.administrator()
                    .submit(slowRequest("queue-" + i, "queue-slow", 600))
                    .ok();
        }
        try {
            Answer refused = ana.submit(after);

            assertThat(refused.outcome()).isEqualTo("429 queue-full");
            assertThat(refused.header("Retry-After")).matches("\\d+");
            assertThat(ana.submit(before).field("state")).isEqualTo("held");
        } finally {
            for (int i = 0; i < QUEUE_LIMIT; i++) {
                ana.decide("queue-" + i, "cancel").ok();
            }
        }
        assertThat(ana.submit(after).ok().field("version")).isEqualTo("2");
    }

    @Test
    void bodyAnnouncedPastTheLimitIsRefusedBeforeItIsSent() throws IOException {
        for (String route : List.of("instances", "allocations", "verifications")) {
            String answer = user("ana", Roles.SUBMIT, Roles.READ)
                    .headOnly("POST /api/v1/" + route, "Content-Length: " + (MOST_BYTES + 1));

            assertThat(answer).startsWith("HTTP/1.1 413").contains("application/problem+json", "berth.limits.bytes");
        }
    }

    @Test
    void bodyThatGrowsPastTheLimitIsRefusedAsSentOrUnpacked() throws IOException {
        Http ana = user("ana", Roles.SUBMIT, Roles.READ);
        byte[] large = ("{\"agents\": [" + " ".repeat(20 * MOST_BYTES) + "]}").getBytes(UTF_8);

        for (String route : List.of("/instances", "/allocations", "/verifications")) {
            Answer chunked = ana.call(
                    "POST", ApiPaths.ROOT + route, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)));

            assertThat(chunked.outcome()).as(route).isEqualTo("413 " + Limits.EXCEEDED);
            assertThat(ana.post(route, UploadIT.gzip(large)).outcome())
                    .as(route)
                    .isEqualTo("413 " + Limits.EXCEEDED);
        }
    }

    private static Http user(String name, String... roles) {
        return new Http(replica.http(), issuer.accessToken(name, roles));
    }

    private static String withAllRoles(MockIssuer signer, Consumer<Map<String, Object>> change) {
        return signer.token("ana", change.andThen(claims -> claims.put("groups", List.copyOf(Roles.ALL))));
    }

    /** Names nothing that exists, so that it changes nothing. */
    private static Answer call(Http caller, Route route) {
        return caller.call(route.method(), route.path().replaceAll("\\{\\w+}", "nothing"), BodyPublishers.noBody());
    }

    private static String base64(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
    }
}
