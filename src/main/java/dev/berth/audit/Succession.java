package dev.berth.audit;

import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.allocate.Version;
import dev.berth.format.request.RerunRequest;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.MatchingView;
import dev.berth.market.amend.BaseVersion;
import dev.berth.market.amend.RerunInstance;
import dev.berth.market.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a market through its versions, with no server. Each bundle is replayed. For each rerun, its request is then
 * applied to the version that it builds on, which must give the very instance and options that were logged. So nothing
 * can have changed between two versions but what someone is on record as asking for.
 */
public final class Succession {
    /** A rerun builds on the newest published version, or on one just before it if some were approved late. */
    private static final int MOST_BASES = 8;

    private record Base(BaseVersion version, Options options) {}

    private final List<VerifierKey> trusted;
    private final Monitor monitor;
    private final AuditReport report = new AuditReport();
    private final Set<String> notProved = new LinkedHashSet<>();
    private final Map<String, Base> bases = new LinkedHashMap<>();

    /** Takes the keys that the auditor got from elsewhere, if any. */
    public Succession(List<VerifierKey> trusted, Monitor monitor) {
        this.trusted = trusted;
        this.monitor = monitor;
    }

    /**
     * Checks the bundle of the next version.
     *
     * @throws InvalidInputException if the stream does not hold a bundle at all
     */
    public void add(InputStream bundle, String where) throws IOException {
        AuditReport own = new AuditReport();
        ReplayedVersion version =
                Replay.replay(bundle, where, trusted, monitor, own).orElse(null);
        own.failures()
                .forEach(failure -> report.fail(failure.code(), failure.position(), where + ": " + failure.message()));
        own.notProved().stream()
                .filter(sentence -> !sentence.equals(Replay.FOLLOWS_FROM_BASE))
                .forEach(notProved::add);
        if (version != null) {
            try {
                follow(version);
            } catch (Refutation refutation) {
                refutation.addTo(report);
            }
        }
    }

    /** Call it once, after the last bundle. */
    public AuditReport report() {
        notProved.forEach(report::notProved);
        return report;
    }

    private void follow(ReplayedVersion version) throws IOException {
        History history = version.history();
        Entry first = history.current().get(0).entry();
        String name = "Version " + first.version() + ", " + Text.quote(first.requestId());
        String replays = name + ", sent by " + Text.quote(first.actor().name()) + " and now "
                + history.lastChange().entry().type() + ", replays";
        Instance instance = version.instance();
        Options options = version.options();
        RerunRequest request = version.request();
        if (instance == null || options == null) {
            report.proved(replays + ", and has no instance.");
            return;
        }
        RerunInstance solved = RerunInstance.asSent(instance);
        if (request == null) {
            report.proved(replays + ". It is a whole market, solved afresh.");
        } else {
            String baseId = String.valueOf(history.agreed(Entry::basedOn));
            solved = derive(version, request, baseId, name);
            if (solved == null) {
                return;
            }
            report.proved(replays + ". It follows from " + Text.quote(baseId) + " by "
                    + (request.amendment() == null ? "the instance that was sent" : "its amendment") + ", under \""
                    + request.rerun().word() + "\".");
        }
        MatchingView matching = version.matching();
        if (matching != null
                && history.current().stream()
                        .anyMatch(step -> step.entry().type().equals("published"))) {
            bases.put(first.requestId(), new Base(new BaseVersion(solved, matching), options));
            List.copyOf(bases.keySet())
                    .subList(0, Math.max(0, bases.size() - MOST_BASES))
                    .forEach(bases::remove);
        }
    }

    /** Null if it cannot be told whether the version follows from its base. */
    private @Nullable RerunInstance derive(ReplayedVersion version, RerunRequest request, String baseId, String name)
            throws IOException {
        Base base = bases.get(baseId);
        if (base == null) {
            notProved.add("That " + name + ", follows from " + Text.quote(baseId)
                    + ", which could not be checked before it.");
            return null;
        }
        // Bases only move forward, so no later version needs one before this.
        bases.keySet().stream().takeWhile(id -> !id.equals(baseId)).toList().forEach(bases::remove);
        History.Step logged = version.history().firstWith(Entry::instanceHash).orElseThrow();
        RerunInstance derived = apply(base, request, version.sent());
        if (derived != null
                && Replay.hashOf(derived.instance()).equals(logged.entry().instanceHash())
                && request.optionsAfter(base.options(), derived.instance()).equals(version.options())) {
            return derived;
        }
        if (!logged.berthVersion().equals(Version.current())) {
            notProved.add("That " + name + ", follows from " + Text.quote(baseId) + ". Berth " + logged.berthVersion()
                    + " made it; replay with that version.");
            return null;
        }
        throw new Refutation(
                "succession-broken",
                logged.position(),
                name + ", does not follow from " + Text.quote(baseId) + " by what its request asked for.");
    }

    private static @Nullable RerunInstance apply(Base base, RerunRequest request, @Nullable Instance sent) {
        try {
            return sent == null
                    ? base.version().amend(Objects.requireNonNull(request.amendment()), request.rerun(), Limits.NONE)
                    : base.version().resend(sent, request.rerun());
        } catch (InvalidInputException couldNotHaveApplied) {
            return null;
        }
    }
}
