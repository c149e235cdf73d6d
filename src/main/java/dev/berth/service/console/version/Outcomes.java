package dev.berth.service.console.version;

import static java.util.Objects.requireNonNull;

import dev.berth.market.Instance;
import dev.berth.market.profile.ProfileSource;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.FamilyPattern;
import dev.berth.market.rules.Holdings;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.LimitLoad;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.view.Statement;
import dev.berth.service.console.view.Tone;
import dev.berth.service.console.words.Words;
import dev.berth.verify.Explanation;
import dev.berth.verify.FamilyObstacles;
import dev.berth.verify.Reason;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Puts the results and the typed reasons of one version into the reader's language. */
public final class Outcomes {
    /** Of the places that a family's other members could not get, a reason names this many. */
    private static final int MOST_OBSTACLES = 3;

    private final OpenVersion version;
    private final Instance instance;
    private final Words words;
    private final Kinds kinds;
    private final FreeSeats freeSeats;
    private final WaitingOrder waiting;
    private final BitSet placesWithHolders = new BitSet();

    public Outcomes(OpenVersion version) {
        this.version = version;
        this.instance = version.instance();
        this.words = version.words();
        this.kinds = version.kinds();
        this.freeSeats = new FreeSeats(version);
        this.waiting = new WaitingOrder(version);
        IntStream.range(0, instance.agents().count())
                .map(instance.rules().holdings()::heldBy)
                .filter(held -> held != Holdings.NONE)
                .forEach(placesWithHolders::set);
    }

    public Outcome of(int agent) {
        Explanation explanation = version.explainer().explain(instance.agents().id(agent), ProfileSource.NONE);
        boolean placed = explanation.hospital() != null;
        List<Reason> reasons = explanation.reasons().stream()
                .filter(reason -> reason.kind() != Reason.Kind.PINNED)
                .toList();
        Map<String, List<Outcome.Why>> answers = new LinkedHashMap<>();
        for (Reason reason : reasons) {
            String question = !placed ? "why-not" : isEqualChoice(agent, reason) ? "why-not-equal" : "why-not-higher";
            answers.computeIfAbsent(question, unused -> new ArrayList<>())
                    .add(new Outcome.Why(
                            label(reason), version.heading().placeHref(reason.hospital()), sentence(agent, reason)));
        }
        return new Outcome(
                new Statement(placed ? Tone.GOOD : Tone.PLAIN, result(agent, explanation), ""),
                answers.entrySet().stream()
                        .map(question -> new Outcome.ReasonGroup(words.say(question.getKey()), question.getValue()))
                        .toList(),
                reasons.stream()
                        .filter(reason -> reason.waitingPosition() != null)
                        .map(reason -> waitingPosition(agent, reason))
                        .toList(),
                placed ? "" : freeSeats.sentence(agent));
    }

    private String result(int agent, Explanation explanation) {
        if (explanation.hospital() == null) {
            return words.say(explanation.reasons().isEmpty() ? "result-no-choices" : "result-unplaced");
        }
        String place = version.profiles().hospitalLabel(explanation.hospital());
        if (instance.rules().holdings().isPinned(agent)) {
            return words.say("result-confirmed", place);
        }
        // After a rerun nearly everyone stays, even someone who has not had a letter about the place yet.
        Families families = instance.rules().families();
        int choice = requireNonNull(explanation.choice());
        if (OpenVersion.choosesByRows(instance, agent)) {
            return choice > families.get(families.of(agent)).rowCount()
                    ? words.say("result-stays", place)
                    : words.say("result-placed-family", place, words.choice(choice));
        }
        return OpenVersion.position(instance, agent, version.matching().hospitalOf(agent)) == 0
                ? words.say("result-stays", place)
                : words.say("result-placed", place, words.choice(choice));
    }

    /** The lottery orders an applicant's tied choices too, so one of them can have a reason without being higher. */
    private boolean isEqualChoice(int agent, Reason reason) {
        int position =
                OpenVersion.position(instance, agent, instance.hospitals().indexOf(reason.hospital()));
        return position > 0
                && position
                        == OpenVersion.position(
                                instance, agent, version.matching().hospitalOf(agent));
    }

    private String waitingPosition(int agent, Reason reason) {
        int position = requireNonNull(reason.waitingPosition());
        int inKind = waiting.inKind(instance.hospitals().indexOf(reason.hospital()), position);
        return words.sentences(
                words.say("waiting-position", label(reason), position),
                inKind == 0 || inKind == position
                        ? ""
                        : words.say(
                                "waiting-position-in-kind",
                                kinds.phrase(requireNonNull(waiting.soleKind(agent))),
                                inKind));
    }

    /** Says what the family asked for, and which of its other members could not have the place that went with this one. */
    private String family(int agent, Reason reason) {
        FamilyObstacles obstacles =
                version.explainer().familyObstacles(agent, instance.hospitals().indexOf(reason.hospital()));
        FamilyPattern pattern = instance.rules()
                .families()
                .get(instance.rules().families().of(agent))
                .pattern();
        List<String> sentences = new ArrayList<>();
        sentences.add(words.say(obstacles.asked() ? "reason-family" : "reason-family-prefers", label(reason)));
        sentences.add(pattern == null ? "" : words.say("reason-family-wish", words.say("pattern-" + pattern.word())));
        if (obstacles.asked() && obstacles.keptOut().isEmpty()) {
            sentences.add(words.say("reason-family-no-room"));
        }
        obstacles.keptOut().stream()
                .limit(MOST_OBSTACLES)
                .forEach(other -> sentences.add(words.say(
                        "reason-family-member",
                        version.person(other.member()).label(),
                        sentence(other.member(), other.reason()))));
        sentences.add(obstacles.keptOut().size() > MOST_OBSTACLES ? words.say("reason-family-more") : "");
        return words.sentences(sentences.toArray(String[]::new));
    }

    private String sentence(int agent, Reason reason) {
        LimitId limit = Objects.requireNonNullElse(reason.limit(), LimitId.capacity(reason.hospital()));
        String place = label(reason);
        String seats = switch (limit.type()) {
            case CAPACITY -> words.say("limit-capacity", place);
            case SEATS -> words.say("limit-seats", place, kinds.phrase(requireNonNull(limit.kind())));
            case QUOTA -> words.say("limit-quota", place, limit.id());
        };
        return switch (reason.kind()) {
            case NOT_LISTED ->
                words.say(
                        limit.type() == LimitId.Type.QUOTA ? "reason-not-listed-quota" : "reason-not-listed",
                        place,
                        limit.id());
            case TOO_LARGE -> {
                LimitLoad load = version.seats().load(limit);
                yield load == null || load.capacity() == 0
                        ? words.say("reason-no-seats", seats)
                        : words.say("reason-too-large", seats, load.capacity());
            }
            case OUTRANKED -> outranked(reason, limit, seats);
            case OVER_HELD -> words.say("reason-over-held", seats);
            case WOULD_EMPTY_SEATS -> words.say("reason-would-empty-seats", place);
            case BLOCKING -> words.say("reason-blocking", place);
            case FAMILY -> family(agent, reason);
            case PINNED -> throw new IllegalArgumentException("A fixed place is told in the result, not as a reason.");
        };
    }

    private String outranked(Reason reason, LimitId limit, String seats) {
        String others =
                words.say(reason.byLottery() ? "others-lottery" : reason.byEqual() ? "others-equal" : "others-higher");
        boolean holders = limit.type() == LimitId.Type.QUOTA
                ? !placesWithHolders.isEmpty()
                : placesWithHolders.get(instance.hospitals().indexOf(reason.hospital()));
        if (holders) {
            others = words.say("others-holders", others);
        }
        return words.sentences(
                reason.seatsLeft() == 0
                        ? words.say("reason-outranked", seats, others)
                        : words.say("reason-too-few-left", seats, others, reason.seatsLeft()),
                reason.byEqual() ? words.say("reason-by-equal") : "");
    }

    private String label(Reason reason) {
        return version.profiles().hospitalLabel(reason.hospital());
    }
}
