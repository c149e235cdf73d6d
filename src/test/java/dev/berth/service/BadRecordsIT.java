package dev.berth.service;

import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No record stops the channel: each bad one becomes a dead letter that says why, and the next is served. */
class BadRecordsIT {
    private static final String SMALL = "a: h | h*1";

    private final Client client = RunningService.get().client();

    static Stream<Arguments> badRecords() {
        byte[] junk = new byte[5000];
        new Random(1).nextBytes(junk);
        return Stream.of(
                arguments("null", null),
                arguments("nothing", new byte[0]),
                arguments("junk", junk),
                text("prose", "please place my family"),
                text("array", "[]"),
                text("nul", withAgent("nul", "{\"id\":\"a\\u0000\"}")),
                text("surrogate", withAgent("surrogate", "{\"id\":\"a\\ud800\"}")),
                text("deep", withAgent("deep", "[".repeat(10_000) + "]".repeat(10_000))),
                text("exponent", withAgent("exponent", "{\"id\":\"a\",\"size\":1e999999999}")),
                text("digits", withAgent("digits", "{\"id\":\"a\",\"size\":" + "9".repeat(100_000) + "}")),
                text("breaks", withAgent("breaks", "{\"id\":\"a\",\"preferences\":[\"x\\r\\ny\"]}")),
                text("key", "{\"id\":\"key\",\"instance\":{},\"a\\u0000\\n\\udc00" + "k".repeat(40_000) + "\":1}"),
                text("sender", "{\"id\":\"sender\",\"instance\":{},\"requestedBy\":\"a\\u0000\"}"),
                text("seed", "{\"id\":\"seed\",\"instance\":{},\"options\":{\"seed\":\"\\u0000\"}}"),
                text("misspelt", "{\"id\":\"misspelt\",\"instance\":{},\"pubish\":\"approval\"}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badRecords")
    void badRecordBecomesADeadLetterWithItsBytes(String name, byte[] value) {
        Received letter = deadLetter("bad-" + name, value);

        assertThat(letter.record().value()).isEqualTo(value);
        assertThat(letter.header("berth-error-code"))
                .matches("[a-z]+(-[a-z]+)*")
                .isNotEqualTo("internal-error");
        assertThat(letter.header("berth-error-message")).isNotBlank().doesNotContain("\n", "\r", "\0");
        assertThat(letter.header("berth-truncated")).isNull();
    }

    @Test
    void badRecordAtTheSizeLimitIsCutToFit() {
        byte[] value = new byte[(1 << 20) - 150];
        new Random(2).nextBytes(value);

        Received letter = deadLetter("bad-large", value);

        byte[] kept = letter.record().value();
        assertThat(letter.header("berth-truncated")).isEqualTo("true");
        assertThat(kept).hasSizeGreaterThan(1_000_000).isEqualTo(Arrays.copyOf(value, kept.length));
    }

    @Test
    void malformedCloudEventHeadersDoNotStopAGoodRequest() {
        byte[] value = request("ce-time", "ce-time", SMALL).toString().getBytes(UTF_8);
        client.send(
                "ce-time",
                value,
                "ce_specversion",
                "1.0",
                "ce_id",
                "1",
                "ce_source",
                "::",
                "ce_type",
                "t",
                "ce_time",
                "noon");

        client.awaitState("ce-time", "published");
        assertThat(client.events("berth.requests.dead", "ce-time")).isEmpty();
    }

    @Test
    void requestInUtf16IsRead() {
        client.send(
                "utf16", request("utf16", "utf16", "Zoë: h | h*1").toString().getBytes(UTF_16));

        client.awaitState("utf16", "published");
        assertThat(client.rows("select agent_id from berth.placements where market = 'utf16'"))
                .containsExactly("Zoë");
    }

    @Test
    void reusedIdIsADeadLetterAndLeavesTheFirstRequestAlone() {
        client.send(request("taken", "taken", SMALL), "published");

        Received letter = deadLetter("taken", bytes(request("taken", "taken", "b: h | h*1")));

        assertThat(letter.header("berth-error-code")).isEqualTo("id-conflict");
        assertThat(client.rows("select agent_id from berth.placements where request_id = 'taken'"))
                .containsExactly("a");
        assertThat(client.events("berth.matchings", "taken"))
                .noneMatch(event -> event.field("state").equals("rejected"));
    }

    @Test
    void rejectedRequestReservesNeitherItsIdNorAVersion() {
        String typo = request("typo", "typo", "a: york | york*1").toString().replace("[\"york\"]", "[\"yrok\"]");
        client.send(Requests.parse(typo), "rejected");
        client.send(request("typo", "typo", "a: york | york*1"), "published");

        List<Received> events = client.events("berth.matchings", "typo");
        assertThat(events)
                .map(event -> event.field("state") + " " + event.field("version"))
                .containsExactly("rejected null", "published 1");
        assertThat(events.get(0).json().at("/errors/0/where").asText()).isEqualTo("/instance/agents/0/preferences/0");
        assertThat(events.get(0).json().at("/errors/0/message").asText()).contains("Did you mean \"york\"?");
        assertThat(events.get(1).json().has("errors")).isFalse();
    }

    @Test
    void unknownReferenceIsADeadLetter() {
        ObjectNode request = request("dangling", "dangling", SMALL).put("instanceRef", "0".repeat(64));
        request.remove("instance");

        assertThat(deadLetter("dangling", bytes(request)).header("berth-error-code"))
                .isEqualTo("unknown-instance-ref");
    }

    @Test
    void timeLimitAboveTheServicesIsRefused() {
        ObjectNode request = request("patient", "patient", SMALL);
        request.putObject("options").put("timeLimitSeconds", 601);

        assertThat(deadLetter("patient", bytes(request)).header("berth-error-code"))
                .isEqualTo("time-limit-too-long");
    }

    /** Sends a record and a good one behind it in the same partition, and returns the one dead letter. */
    private Received deadLetter(String key, byte[] value) {
        client.send(key, value);
        client.send(key, bytes(request("after-" + key, "after-" + key, SMALL)));
        client.awaitState("after-" + key, "published");
        List<Received> letters = client.events("berth.requests.dead", key);
        assertThat(letters).hasSize(1);
        return letters.get(0);
    }

    private static byte[] bytes(ObjectNode request) {
        return request.toString().getBytes(UTF_8);
    }

    private static Arguments text(String name, String value) {
        return arguments(name, value.getBytes(UTF_8));
    }

    private static String withAgent(String id, String agent) {
        return "{\"id\":\"" + id + "\",\"instance\":{\"agents\":[" + agent + "],\"hospitals\":[]}}";
    }
}
