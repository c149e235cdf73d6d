package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.berth.Manual;
import dev.berth.Tools;
import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Result;
import dev.berth.allocate.Version;
import dev.berth.cli.Shell;
import dev.berth.format.json.CertificateJson;
import dev.berth.format.json.OptionsJson;
import dev.berth.format.json.ResultJson;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Markets;
import dev.berth.market.Matching;
import dev.berth.market.Placement;
import dev.berth.market.RuleMarkets;
import dev.berth.market.Ties;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.StoredJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SigningKey KEY = MemoryLog.newKey();
    private static final String FAMILIES = "Zoë*2: york hull; 王: (york hull); cy*3: hull | york*2: (Zoë 王); hull*1";
    private static final String TWO_STABLE = "a: g h; b: h g | g: b a; h: a b";
    private static final String NO_STABLE = "a1: h2 h1; a2: h1 h2; a3*2: h2 | h1*1: a1 a2; h2*2: a2 a3 a1";

    @Test
    void honestBundleIsProvedAndSaysWhatIsNot() throws IOException {
        String bundle = new Operator(TWO_STABLE).bundle();
        AuditReport unpinned = replay(bundle);
        assertThat(unpinned.failures()).isEmpty();
        assertThat(unpinned.proved().toString()).contains("redoing the lottery", "exactly the same", "optimal");
        assertThat(unpinned.notProved().toString()).contains("vouches for itself", "what the applicants handed in");
        AuditReport pinned = replay(bundle, KEY.verifierKey());
        assertThat(pinned.passed()).isTrue();
        assertThat(pinned.notProved().toString()).doesNotContain("vouches");
        assertFails(replay(bundle, MemoryLog.newKey().verifierKey()), "untrusted-key");
    }

    @Test
    void certificateProvesTheClaimWhicheverVersionMadeIt() throws IOException {
        Operator operator = certified(NO_STABLE);
        operator.version = "0.1";

        AuditReport report = operator.replayed();

        assertThat(report.failures()).isEmpty();
        assertThat(report.proved().toString()).contains("The certificate proves", "fewer than 1 blocking pair");
        assertThat(report.notProved().toString()).doesNotContain("no better matching");
    }

    @Test
    void certificateThatIsChangedDroppedOrSlippedInIsCaught() throws IOException {
        JsonNode bundle = JSON.readTree(certified(NO_STABLE).bundle());
        Operator unasked = new Operator(NO_STABLE);
        unasked.certificate = bundle.get("certificate").toString();

        assertThat(changeEachValue(bundle, bundle.get("certificate"))).isGreaterThan(8);
        assertFails(replay(bundle.withObject("").without("certificate").toString()), "certificate-changed");
        assertFails(unasked.replayed(), "certificate-changed");
    }

    @Test
    void loggedCertificateThatIsUnsoundOrProvesSomethingElseIsCaught() throws IOException {
        for (String[] change : new String[][] {{"\"stable\",\"", "\""}, {"\"bound\":1", "\"bound\":0"}}) {
            Operator operator = certified(NO_STABLE);
            operator.certificate = operator.certificate.replace(change[0], change[1]);

            assertFails(
                    operator.claiming("certificateHash", Hashes.ofText(operator.certificate))
                            .replayed(),
                    "certificate-wrong");
        }
    }

    private static Operator certified(String market) {
        return new Operator(Markets.instance(market), Options.DEFAULT.withCertificate(true));
    }

    @Test
    void bundleSurvivesReformatting() throws IOException {
        String sorted = JSON.writer()
                .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
                .withDefaultPrettyPrinter()
                .writeValueAsString(JSON.readTree(new Operator(FAMILIES).bundle()));
        assertThat(replay(sorted.replace("王", "\\u738b")).failures()).isEmpty();
    }

    @Test
    void everyChangedValueIsCaught() throws IOException {
        JsonNode bundle = JSON.readTree(new Operator(FAMILIES).bundle());
        assertThat(changeEachValue(bundle, bundle)).isGreaterThan(200);
    }

    @Test
    void fieldThatIsAddedOrTakenOutIsCaught() throws IOException {
        String bundle = new Operator(FAMILIES).bundle();
        for (String object : List.of("", "/result", "/result/assignments/0", "/instance", "/options", "/entries/0")) {
            JsonNode added = JSON.readTree(bundle);
            added.withObject(object).put("note", "approved by the court");
            assertThat(replay(added.toString()).passed()).as(object).isFalse();
        }
        for (String field : List.of("format", "key", "checkpoint", "entries", "options", "result", "instance")) {
            JsonNode removed = JSON.readTree(bundle).withObject("").without(field);
            assertThat(replay(removed.toString()).passed()).as(field).isFalse();
        }
    }

    @Test
    void whatIsNoBundleIsRefused() throws IOException {
        String bundle = new Operator(FAMILIES).bundle();
        for (String text : List.of("", "[]", "{\"agents\":[]}", bundle.substring(0, bundle.length() - 30))) {
            assertThatThrownBy(() -> replay(text)).isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void numberWithAVastExponentFailsWhereverItStands() throws IOException {
        String bundle = new Operator(FAMILIES).bundle();
        for (String part : List.of("instance", "options", "result")) {
            for (String number : List.of("5e66666666666", "10e2147483647", "100e2147483647", "1e-2147483647")) {
                String changed = bundle.replaceFirst('"' + part + "\": ?\\{", "$0\"vast\":" + number + ",");

                assertThat(changed).isNotEqualTo(bundle);
                assertThat(replay(changed).failures())
                        .as(part + " with " + number)
                        .isNotEmpty();
            }
        }
    }

    @Test
    void signedResultThatDoesNotFollowFromTheInstanceFails() throws IOException {
        assertFails(new Operator(TWO_STABLE).placing("a=g").replayed(), "result-wrong");
        assertFails(new Operator(TWO_STABLE).placing("a=g b=g").replayed(), "result-wrong");
        assertFails(new Operator(TWO_STABLE).claiming("size", 3).replayed(), "result-wrong");
        assertFails(new Operator(TWO_STABLE).claiming("seed", "lucky").replayed(), "result-wrong");
        assertFails(new Operator(NO_STABLE).claiming("stability", "stable").replayed(), "result-wrong");
    }

    @Test
    void anotherMatchingIsReportedButOnlyAWorseOneFails() throws IOException {
        AuditReport equal = new Operator(TWO_STABLE).placing("a=h b=g").replayed();
        assertThat(equal.passed()).isTrue();
        assertThat(equal.notProved().toString()).contains("differs for 2 agents");
        assertFails(worse().replayed(), "better-matching");
    }

    @Test
    void falseClaimThatNoMatchingExistsFails() throws IOException {
        Operator operator = new Operator(TWO_STABLE).claiming("status", "impossible");
        operator.placements = null;
        assertFails(operator.replayed(), "better-matching");
    }

    @Test
    void doesNotSolveAgainAfterACutSearchOrAnotherVersion() throws IOException {
        assertThat(worse().claiming("cutShort", true).replayed()).satisfies(report -> {
            assertThat(report.passed()).isTrue();
            assertThat(report.notProved().toString()).contains("cut short");
        });
        Operator older = worse();
        older.version = "0.9.0";
        assertThat(older.replayed().notProved().toString()).contains("Berth 0.9.0 made this result");
    }

    @Test
    void marketWithRulesReplaysAndEveryChangedValueIsCaught(@TempDir Path folder) throws Exception {
        String bundle = withRules().bundle();
        assertThat(bundle).contains("\"stays\":true");
        assertThat(replay(bundle).proved().toString()).contains("the verifier finds", "exactly the same");
        assertFails(replay(bundle.replace(",\"stays\":true", "")), "result-changed");
        JsonNode tree = JSON.readTree(bundle);
        assertThat(changeEachValue(tree, tree)).isGreaterThan(200);

        Path recipe = Files.writeString(
                folder.resolve("recipe.py"),
                Manual.blocks("audit", "The exact bytes", "python").get(0));
        Path file = Files.writeString(folder.resolve("bundle.json"), bundle);
        assertThat(Shell.run(Tools.require("python3"), recipe, file).out()).contains("hashes hold");
    }

    @Test
    void signedResultThatBreaksOrMisstatesARuleFails() throws IOException {
        Placement aoi = new Placement("aoi", 1, "elm", 2, true);
        Placement ren = new Placement("ren", 1, "oak", 1);
        Placement sol = new Placement("sol", 1, null, 0);
        assertThat(withRules().placements).containsExactly(aoi, ren, sol);
        for (List<Placement> wrong : List.of(
                List.of(new Placement("aoi", 1, "elm", 2), ren, sol),
                List.of(new Placement("aoi", 1, null, 0), ren, new Placement("sol", 1, "elm", 1)),
                List.of(aoi, ren, new Placement("sol", 1, "elm", 1)))) {
            Operator operator = withRules();
            operator.placements = wrong;
            assertFails(operator.replayed(), "result-wrong");
        }
        assertFails(withRules().claiming("blockingApplicants", 1).replayed(), "result-wrong");
    }

    /** All four are placed only if b and c win their ties, whatever the lottery says. */
    @Test
    void optimisedTiesAreJudgedAsEqual() throws IOException {
        Instance instance = Markets.instance("a: g h; b: g; c: i; d: i j | g: (a b); h: a; i: (c d); j: d");
        for (String seed : List.of("1", "2", "3", "4")) {
            Operator operator = new Operator(
                    instance, Options.DEFAULT.withTies(Ties.OPTIMISE).withSeed(seed));
            assertThat(operator.replayed().proved().toString())
                    .contains("counted as equal", "4 seats filled", "exactly the same");
            assertFails(operator.claiming("ties", "lottery").replayed(), "result-wrong");
        }
    }

    @Test
    void fieldOfALaterReleaseInAnAssignmentIsCoveredByTheHash() throws IOException {
        Operator operator = new Operator(Markets.instance("a: h | h: a"), Options.DEFAULT);
        operator.loggedHash = Hashes.ofText(CanonicalJson.of(operator.fields) + "\na\t1\th\t1\t{\"room\":7}\n");
        JsonNode bundle = JSON.readTree(operator.bundle());
        assertFails(replay(bundle.toString()), "result-changed");
        bundle.withObject("/result/assignments/0").put("room", 7);
        assertThat(replay(bundle.toString()).failures()).isEmpty();
    }

    /** One nurse can take one baby, at either centre. */
    private static Operator withRules() {
        return new Operator(RuleMarkets.instance("""
            {'agents': [{'id': 'aoi', 'needs': {'3': 1}, 'holds': 'elm', 'preferences': ['oak']},
                        {'id': 'ren', 'needs': {'0': 1}, 'preferences': ['oak']},
                        {'id': 'sol', 'needs': {'0': 1}, 'preferences': ['elm']}],
             'hospitals': [{'id': 'oak', 'seats': {'0': 1}}, {'id': 'elm', 'seats': {'0': 1, '3': 1}}],
             'quotas': [{'id': 'nurse', 'hospitals': ['oak', 'elm'], 'kinds': ['0'], 'capacity': 1}],
             'masterList': ['ren', 'aoi', 'sol']}
            """), Options.DEFAULT);
    }

    /** A true account of an occupancy-stable matching that fills 2 seats where 3 can be filled. */
    private static Operator worse() {
        Operator operator = new Operator("small: h; mid*2: h; big*3: h | h*3: mid big").placing("mid=h");
        operator.options = Options.DEFAULT.withObjective(Objective.MAX_SIZE);
        return operator.claiming("size", 2).claiming("blockingPairs", 0).claiming("stability", "stable");
    }

    private static int changeEachValue(JsonNode bundle, JsonNode parent) throws IOException {
        int changes = 0;
        List<String> names = new ArrayList<>();
        parent.fieldNames().forEachRemaining(names::add);
        for (int index = 0; index < parent.size(); index++) {
            int at = index;
            JsonNode value = parent.isArray() ? parent.get(at) : parent.get(names.get(at));
            Consumer<JsonNode> set = parent instanceof ArrayNode array
                    ? other -> array.set(at, other)
                    : other -> ((ObjectNode) parent).set(names.get(at), other);
            for (JsonNode other : otherValues(value)) {
                set.accept(other);
                assertThat(replay(bundle.toString()).passed())
                        .as(value + " became " + other)
                        .isFalse();
                changes++;
            }
            set.accept(value);
            changes += changeEachValue(bundle, value);
        }
        return changes;
    }

    private static List<JsonNode> otherValues(JsonNode value) {
        if (value.isTextual()) {
            return List.of(
                    new TextNode(value.asText() + "x"),
                    new TextNode(value.asText().substring(1)),
                    NullNode.instance);
        } else if (value.isNumber()) {
            return List.of(new IntNode(value.asInt() + 1), new DoubleNode(value.asDouble() + 0.5), new IntNode(-1));
        }
        return List.of(value.isBoolean() ? BooleanNode.valueOf(!value.asBoolean()) : new IntNode(7));
    }

    private static void assertFails(AuditReport report, String code) {
        assertThat(report.failures()).extracting(AuditReport.Failure::code).containsExactly(code);
    }

    private static AuditReport replay(String bundle, VerifierKey... trusted) throws IOException {
        return Replay.of(
                new ByteArrayInputStream(bundle.getBytes(UTF_8)), "bundle.json", List.of(trusted), Monitor.NONE);
    }

    /** One who holds the key, and so can log and sign any result at all. */
    private static final class Operator {
        private final Instance instance;
        private final Result result;
        private final ObjectNode fields;
        Options options;
        List<Placement> placements;
        String version = Version.current();
        String loggedHash;
        String certificate;

        Operator(String market) {
            this(Markets.instance(market), Options.DEFAULT);
        }

        Operator(Instance instance, Options options) {
            this.instance = instance;
            this.options = options;
            result = Allocator.allocate(instance, options);
            certificate = result.certificate() == null
                    ? null
                    : new String(CertificateJson.bytes(result.certificate()), UTF_8);
            placements = Placement.of(result.placed().matching());
            fields = CanonicalJson.parse(StoredJson.objectText(json -> {
                ResultJson.writeFigures(result, json);
                ResultJson.writeNamed(result, json);
            }));
        }

        Operator placing(String matching) {
            placements =
                    Placement.of(Markets.matching(((Matching) result.placed().matching()).market(), matching));
            return this;
        }

        Operator claiming(String field, Object value) {
            fields.set(field, JSON.valueToTree(value));
            return this;
        }

        AuditReport replayed() throws IOException {
            return replay(bundle());
        }

        String bundle() throws IOException {
            PackedInstance packed = PackedInstance.of(instance);
            String hash = loggedHash != null
                    ? loggedHash
                    : Hashes.ofResult(fields.toString(), "{}", placements == null ? List.of() : placements);
            MemoryLog log = new MemoryLog();
            log.append(entry("received", packed, null));
            log.append(entry("solved", packed, hash));
            List<Bundle.Included> entries = new ArrayList<>();
            log.append("the entry of another request");
            for (LogCheck.Leaf leaf : log.leaves.subList(0, 2)) {
                entries.add(Bundle.Included.of(leaf.position(), leaf.entry(), log.tree, 3));
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            BundleWriter.write(
                    new Bundle(
                            "round-1",
                            KEY.verifierKey().toString(),
                            KEY.sign(log.frontier).note(),
                            entries,
                            OptionsJson.toText(options),
                            RecordedResult.of(fields.toString(), placements),
                            packed.content(),
                            null,
                            certificate),
                    out);
            return out.toString(UTF_8);
        }

        private String entry(String type, PackedInstance packed, String resultHash) {
            Entry entry = new Entry(
                    "round-1",
                    "town",
                    1,
                    type,
                    Instant.EPOCH,
                    Actor.BERTH,
                    packed.info().hash(),
                    OptionsJson.toText(options),
                    "0",
                    null,
                    null,
                    null,
                    resultHash,
                    null,
                    null,
                    null,
                    null);
            return new String(entry.toJson(), UTF_8).replace(Version.current(), version);
        }
    }
}
