package dev.berth.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.format.json.InstanceJson;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** The readers take runs of plain ids by a short cut. They must give the same market, or the same refusal, without it. */
class IdRunsTest {
    private static final List<String> SPACES = List.of("", "", "", " ", "\n", "\r\n", "\r", "\t", " \n  ");
    private static final List<String> ODD_JSON = List.of(
            "7",
            "\"\"",
            "\"é\"",
            "\"a\\u0031\"",
            "\"nobody\"",
            "[\"a1\",\"a2\"]",
            "[]",
            "null",
            "{}",
            "\"a1\" \"a2\"",
            "",
            "\"a\tb\"",
            "\"a1",
            "\"" + "x".repeat(201) + "\"",
            "\"a\u007f\"");
    private static final List<String> ODD_IN_ROW = List.of(
            "0",
            "01",
            "-1",
            "1.0",
            "1e1",
            "1 2",
            "1000000",
            "99999999999",
            "\"a1\"",
            "\"h\",",
            "\"h\",\"h\"",
            "\"h\",".repeat(70) + "\"h\"",
            "\"Size\"",
            "\"id\"",
            ",",
            ",,",
            "}",
            "]");
    private static final List<String> ODD_TEXT =
            List.of("é", "nobody", "(a1, a2)", "@End", "a1 a2", "", "a1 # note\n", "a1:", "x".repeat(201), "a\u0001");

    @Test
    void jsonIsReadAsWhenItsBytesComeOneByOne() throws Exception {
        Set<String> kinds = new HashSet<>();
        for (int seed = 0; seed < 1500; seed++) {
            byte[] json = json(new Random(seed)).getBytes(UTF_8);
            String whole = outcome(() -> InstanceJson.read(new ByteArrayInputStream(json), Limits.DEFAULT));
            assertThat(whole)
                    .as("seed %d", seed)
                    .isEqualTo(outcome(() -> InstanceJson.read(trickle(json), Limits.DEFAULT)));
            kinds.add(whole.substring(0, whole.indexOf(' ')));
        }
        assertThat(kinds)
                .contains(
                        "market",
                        "invalid-json",
                        "unknown-id",
                        "invalid-id",
                        "wrong-type",
                        "duplicate-id",
                        "invalid-size");
    }

    /** A tab before each comma and semicolon keeps the short cut from taking any word. */
    @Test
    void textIsReadAsWhenNoWordHasItsSignBesideIt() throws Exception {
        Set<String> kinds = new HashSet<>();
        for (int seed = 0; seed < 300; seed++) {
            String text = text(new Random(seed));
            String whole = outcome(() -> read(text));
            assertThat(whole).as("seed %d", seed).isEqualTo(outcome(() -> read(text.replaceAll("[,;]", "\t$0"))));
            kinds.add(whole.substring(0, whole.indexOf(' ')));
        }
        assertThat(kinds).contains("market", "invalid-syntax", "unknown-id", "invalid-id");
    }

    private static String json(Random random) {
        int agents = agents(random);
        StringJoiner rows = new StringJoiner(",");
        for (int agent = 0; agent < agents; agent++) {
            rows.add(row(random, agent, agents));
        }
        return "{\"hospitals\":[{\"id\":\"h\",\"capacity\":2,\"preferences\":[" + list(random, agents, "\"", ODD_JSON)
                + "]}],\n\"agents\":[" + rows + "]" + (random.nextInt(10) == 0 ? "?" : "}");
    }

    /** About one row of a market is damaged, or unusual, in one of its tokens. */
    private static String row(Random random, int agent, int agents) {
        List<String> tokens = new ArrayList<>(List.of("{", "\"id\"", ":", "\"a" + agent + "\"", ","));
        if (random.nextBoolean()) {
            tokens.addAll(List.of("\"size\"", ":", Integer.toString(1 + random.nextInt(12)), ","));
        }
        tokens.addAll(List.of("\"preferences\"", ":", "[", "\"h\"", "]", "}"));
        if (random.nextInt(agents) == 0) {
            tokens.set(random.nextInt(tokens.size()), any(random.nextBoolean() ? ODD_JSON : ODD_IN_ROW, random));
        }
        return any(SPACES, random) + String.join(any(List.of("", "", " ", "\n"), random), tokens);
    }

    private static String text(Random random) {
        int agents = agents(random);
        StringJoiner ids = new StringJoiner(", ");
        StringBuilder lists = new StringBuilder();
        for (int agent = 0; agent < agents; agent++) {
            ids.add("a" + agent);
            lists.append('a').append(agent).append(": h;\n");
        }
        return "@PartitionA\n" + ids + ";\n@End\n@PartitionB\nh (2);\n@End\n@PreferenceListsA\n" + lists
                + "@End\n@PreferenceListsB\nh: " + list(random, agents, "", ODD_TEXT) + ";\n@End\n"
                + (random.nextInt(10) == 0 ? "?" : "");
    }

    /** Some lists are longer than the readers' buffers. */
    private static int agents(Random random) {
        return 3 + random.nextInt(random.nextInt(40) == 0 ? 20_000 : 150);
    }

    private static String list(Random random, int agents, String quote, List<String> odd) {
        List<String> entries = new ArrayList<>();
        for (int agent = 0; agent < agents; agent++) {
            entries.add(quote + "a" + agent + quote);
        }
        for (int count = random.nextInt(3); count > 0; count--) {
            entries.add(random.nextInt(entries.size() + 1), any(odd, random));
        }
        boolean spaced = random.nextBoolean();
        entries.replaceAll(entry -> spaced ? any(SPACES, random) + entry + any(SPACES, random) : entry);
        return String.join(",", entries);
    }

    private static String any(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Instance read(String text) {
        return InstanceFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "market.txt", ReadOptions.DEFAULT);
    }

    private static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(1, length));
            }
        };
    }

    private static String outcome(Callable<Instance> reading) throws Exception {
        try {
            return "market " + canonical(reading.call());
        } catch (InvalidInputException refusal) {
            // Of several ids that are equally close, the one that was looked up first is suggested.
            return refusal.problems().get(0).code() + " "
                    + refusal.problems().toString().replaceAll("Did you mean \"a\\d+\"", "");
        }
    }

    private static String canonical(Instance instance) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        InstanceJson.write(instance, json);
        return json.toString(UTF_8) + instance.warnings();
    }
}
