package dev.berth.audit;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.berth.allocate.Monitor;
import dev.berth.format.json.InstanceJson;
import dev.berth.format.json.OptionsJson;
import dev.berth.format.request.RerunRequest;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.MatchingView;
import dev.berth.market.Placement;
import dev.berth.market.text.Text;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a bundle with no server: the signature, the proofs, the hashes, and then, in {@link ResultCheck}, whether the
 * result follows from the instance. Each step relies on the ones before it, so the first failure ends the replay.
 */
public final class Replay {
    static final String FOLLOWS_FROM_BASE = "That the instance follows from the version that it builds on. Replay a"
            + " folder with the bundles of all its market's versions to check that.";

    private final Bundle bundle;
    private final AuditReport report;

    private Replay(Bundle bundle, AuditReport report) {
        this.bundle = bundle;
        this.report = report;
    }

    /**
     * Replays the bundle in a stream.
     *
     * @param trusted keys that the auditor got from elsewhere, if any
     * @throws InvalidInputException if the stream does not hold a bundle at all
     */
    public static AuditReport of(InputStream in, String where, List<VerifierKey> trusted, Monitor monitor)
            throws IOException {
        AuditReport report = new AuditReport();
        replay(in, where, trusted, monitor, report);
        return report;
    }

    /** Empty if the bundle fails. */
    static Optional<ReplayedVersion> replay(
            InputStream in, String where, List<VerifierKey> trusted, Monitor monitor, AuditReport report)
            throws IOException {
        try {
            Bundle bundle = BundleReader.read(in).orElseThrow(() -> notABundle("", where));
            return Optional.of(new Replay(bundle, report).check(trusted, monitor));
        } catch (JsonProcessingException | CharConversionException e) {
            throw notABundle(" It is not well-formed JSON, so it may have been cut off.", where);
        } catch (Refutation refutation) {
            refutation.addTo(report);
            return Optional.empty();
        }
    }

    private static InvalidInputException notABundle(String why, String where) {
        return new InvalidInputException(
                "invalid-bundle", "This is not an audit bundle." + why + " Get one with 'berth audit export'.", where);
    }

    private ReplayedVersion check(List<VerifierKey> trusted, Monitor monitor) throws IOException {
        Checkpoint checkpoint = checkSignature(trusted);
        History history = checkEntries(checkpoint);
        String options = history.agreed(Entry::options);
        if (!Objects.equals(bundle.options(), options)) {
            throw changed("options", history, Entry::options);
        }
        RerunRequest request = checkRequest(history);
        Instance sent = checkSentInstance(request, history);
        Instance instance = checkInstance(history);
        MatchingView matching = null;
        RecordedResult result = bundle.result();
        String resultHash = history.isPurged() ? null : history.agreed(Entry::resultHash);
        if (result == null && bundle.certificate() != null) {
            throw CertificateReplay.changed();
        }
        if (result == null && resultHash == null) {
            report.notProved(
                    history.isPurged()
                            ? "Anything about the instance or the result. They were purged, and only their hashes"
                                    + " remain."
                            : "Anything about a result. These entries record none.");
        } else if (result == null || instance == null || options == null) {
            throw changed("result", history, Entry::resultHash);
        } else {
            List<Placement> placements = RecordedRows.of(result, instance)
                    .filter(rows -> rows.hash(result.fields()).equals(resultHash))
                    .orElseThrow(() -> changed("result", history, Entry::resultHash))
                    .placements();
            report.proved("The result, with every placement, is the one whose hash was logged.");
            History.Step solved = history.firstWith(Entry::resultHash).orElseThrow();
            ResultClaims claims = ResultClaims.parse(result.fields());
            if (!Objects.equals(claims.basedOn(), history.agreed(Entry::basedOn))) {
                throw changed("result", history, Entry::basedOn);
            }
            matching = new ResultCheck(instance, OptionsJson.fromText(options), claims, report)
                    .run(placements, bundle.certificate(), solved.berthVersion(), monitor);
        }
        if (request != null && instance != null) {
            report.notProved(FOLLOWS_FROM_BASE);
        }
        report.notProved("That the instance is what the applicants handed in, and that its seed was chosen fairly.");
        report.notProved("That the bundle holds every entry of this allocation, and that others were shown the same"
                + " log. Compare its checkpoint with the topic berth.checkpoints, or run 'berth audit verify'.");
        return new ReplayedVersion(
                history, instance, options == null ? null : OptionsJson.fromText(options), matching, request, sent);
    }

    private @Nullable RerunRequest checkRequest(History history) {
        String hash = history.isPurged() ? null : history.agreed(Entry::requestHash);
        Bundle.RerunPart rerun = bundle.rerun();
        if (!Objects.equals(hash, rerun == null ? null : Hashes.ofJson(rerun.request()))) {
            throw changed("request", history, Entry::requestHash);
        }
        if (rerun == null) {
            return null;
        }
        report.proved("What the rerun asked for is what was logged when it was received.");
        return RerunRequest.fromText(rerun.request());
    }

    private @Nullable Instance checkSentInstance(@Nullable RerunRequest request, History history) throws IOException {
        Bundle.RerunPart rerun = bundle.rerun();
        byte[] gzipped = rerun == null ? null : rerun.sentInstance();
        String hash = request == null ? null : request.instanceRef();
        return gzipped == null && hash == null ? null : withHash(gzipped, hash, history, Entry::requestHash);
    }

    private Checkpoint checkSignature(List<VerifierKey> trusted) {
        Checkpoint checkpoint = Checkpoint.parse(bundle.checkpoint()).orElse(null);
        if (checkpoint == null
                || VerifierKey.parse(bundle.key())
                        .filter(checkpoint::isSignedBy)
                        .isEmpty()) {
            throw new Refutation("bad-signature", null, "The checkpoint has no valid signature by the bundle's key.");
        }
        if (trusted.isEmpty()) {
            report.notProved("Who signed it. Without --key the bundle vouches for itself, and anyone could have made"
                    + " it. Its key is " + bundle.key());
        } else if (!checkpoint.isSignedByAny(trusted)) {
            throw new Refutation(
                    "untrusted-key",
                    null,
                    "The checkpoint is not signed by a key that you gave, but by " + bundle.key());
        }
        report.proved("The checkpoint of the log " + Text.quote(checkpoint.origin()) + " at size " + checkpoint.size()
                + " is signed by " + (trusted.isEmpty() ? "the key in the bundle." : "a key that you gave."));
        return checkpoint;
    }

    private History checkEntries(Checkpoint checkpoint) {
        List<History.Step> steps = new ArrayList<>();
        long previous = -1;
        for (Bundle.Included included : bundle.entries()) {
            long position = included.position();
            if (position <= previous || !included.isCoveredBy(checkpoint)) {
                throw new Refutation(
                        "entry-changed",
                        position,
                        "Entry " + position + " is out of order, or its proof does not lead to the checkpoint.");
            }
            History.Step step = History.Step.parse(position, included.entry());
            if (!step.entry().requestId().equals(bundle.requestId())) {
                throw new Refutation(
                        "entry-changed",
                        position,
                        "Entry " + position + " is not about " + Text.quote(bundle.requestId()) + ".");
            }
            steps.add(step);
            previous = position;
        }
        report.proved("These steps of " + Text.quote(bundle.requestId()) + " are in that log: "
                + steps.stream().map(Replay::describe).collect(Collectors.joining(", ")) + ".");
        return new History(steps);
    }

    private static String describe(History.Step step) {
        Actor actor = step.entry().actor();
        String by = actor.equals(Actor.BERTH)
                ? ""
                : ", by " + Text.quote(actor.name()) + (actor.claimed() ? " as the request claims" : "");
        return step.entry().type() + " (entry " + step.position() + by + ")";
    }

    private @Nullable Instance checkInstance(History history) throws IOException {
        String hash = history.isPurged() ? null : history.agreed(Entry::instanceHash);
        byte[] gzipped = bundle.instance();
        if (gzipped == null && hash == null) {
            return null;
        }
        Instance instance = withHash(gzipped, hash, history, Entry::instanceHash);
        report.proved("The instance and the options are the ones that were logged when the request "
                + (bundle.rerun() == null ? "was received." : "had its turn."));
        return instance;
    }

    private static Instance withHash(
            byte @Nullable [] gzipped, @Nullable String hash, History history, Function<Entry, @Nullable Object> field)
            throws IOException {
        Instance instance = gzipped == null ? null : instanceIfValid(gzipped);
        if (instance == null
                || !instance.readerWarnings().isEmpty()
                || !hashOf(instance).equals(hash)) {
            throw changed("instance", history, field);
        }
        return instance;
    }

    private static @Nullable Instance instanceIfValid(byte[] gzipped) throws IOException {
        try (InputStream json = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
            return InstanceJson.read(json, Limits.NONE);
        } catch (InvalidInputException neverAccepted) {
            return null;
        }
    }

    static String hashOf(Instance instance) throws IOException {
        MessageDigest digest = Hashes.sha256();
        InstanceJson.write(instance, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return Hashes.finish(digest);
    }

    private static Refutation changed(String part, History history, Function<Entry, @Nullable Object> field) {
        Long position = history.firstWith(field).orElse(history.last()).position();
        return new Refutation(
                part + "-changed",
                position,
                "The bundle does not hold the " + part + " that entry " + position + " records.");
    }
}
