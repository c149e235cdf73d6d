package dev.berth.verify;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Instance;
import dev.berth.market.Ties;
import dev.berth.market.profile.ProfileSource;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.LimitId;
import dev.berth.verify.ApplicantOptions.ListedOption;
import dev.berth.verify.BlockingOptions.Fit;
import dev.berth.verify.LimitTable.Claim;
import dev.berth.verify.Reason.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out one agent's {@link Explanation} in a market with rules. It first asks whether the agent alone would fit at
 * a hospital, and names the limit if not. If it would, then either an option with that hospital blocks, or the rest of
 * the family kept the agent out.
 */
final class RulesExplainer {
    private final RuleFeasibility matching;
    private final LimitTable limits;
    private final Instance instance;
    private final ProfileSource profiles;
    private final int agent;
    private final ApplicantOptions applicant;
    private final int member;
    private final List<Claim> own;
    private final List<ListedOption> preferred;

    RulesExplainer(RuleFeasibility matching, int agent, ProfileSource profiles) {
        this.profiles = profiles;
        this.matching = matching;
        this.limits = matching.limits;
        this.instance = matching.draw.instance();
        this.agent = agent;
        this.applicant = ApplicantOptions.of(matching.draw, agent);
        this.member = Arrays.stream(applicant.members).boxed().toList().indexOf(agent);
        ListedOption got = Objects.requireNonNull(applicant.find(matching.hospitalOfAgent));
        this.own = matching.claims(applicant.members, got.hospitals());
        this.preferred = applicant.options.stream()
                .filter(option -> option.rank() < got.rank())
                .toList();
    }

    Explanation explain() {
        List<Reason> reasons = betterHospitals().stream().map(this::reason).toList();
        RuleMatching places = matching.matching();
        int place = places.hospitalOf(agent);
        String id = instance.agents().id(agent);
        return place == UNPLACED
                ? new Explanation(id, instance.size(agent), null, null, reasons)
                : new Explanation(
                        id,
                        instance.size(agent),
                        instance.hospitals().id(place),
                        places.choiceOf(agent),
                        reasons,
                        places.stays(agent));
    }

    /** The agent's own better choices, and the other places that its family's better rows have for it. For an unplaced agent, every row counts. */
    private Set<Integer> betterHospitals() {
        Families families = instance.rules().families();
        int place = matching.hospitalOfAgent[agent];
        Set<Integer> hospitals = new LinkedHashSet<>();
        if (families.of(agent) == Families.NONE
                || families.get(families.of(agent)).pattern() != null) {
            Arrays.stream(OwnChoices.above(matching.draw, agent, place)).forEach(hospitals::add);
        }
        (place == UNPLACED ? applicant.options : preferred)
                .forEach(option -> hospitals.add(option.hospitals()[member]));
        hospitals.removeAll(List.of(place, UNPLACED));
        return hospitals;
    }

    private Reason reason(int hospital) {
        String id = instance.hospitals().id(hospital);
        List<Claim> claims = limits.claims(agent, hospital);
        int seatsLeft = claims.stream().mapToInt(this::seatsLeft).min().orElse(0);
        if (instance.rules().holdings().isPinned(agent)) {
            String place = instance.hospitals().id(matching.hospitalOfAgent[agent]);
            return new Reason(
                    id,
                    Kind.PINNED,
                    seatsLeft,
                    false,
                    ReasonSentences.pinned(profiles.hospitalLabel(id), profiles.hospitalLabel(place)));
        }
        Reason alone = keptOutAlone(agent, hospital);
        if (alone != null) {
            return alone;
        }
        List<ListedOption> withHospital = preferredWith(hospital);
        BlockingOptions blocking = new BlockingOptions(matching);
        List<Fit> fits = withHospital.stream()
                .map(option -> blocking.fit(applicant.members, option, own))
                .toList();
        if (fits.contains(Fit.INTO_FREE_SEATS)) {
            return new Reason(
                    id, Kind.BLOCKING, seatsLeft, false, ReasonSentences.wasteful(profiles.hospitalLabel(id)));
        }
        if (fits.contains(Fit.BY_DISPLACING)) {
            return new Reason(
                    id, Kind.BLOCKING, seatsLeft, false, ReasonSentences.displacing(profiles.hospitalLabel(id)));
        }
        String sentence = withHospital.isEmpty()
                ? ReasonSentences.familyPrefersOther(profiles.hospitalLabel(id))
                : ReasonSentences.family(profiles.hospitalLabel(id), membersKeptOut(withHospital));
        return new Reason(id, Kind.FAMILY, seatsLeft, false, sentence);
    }

    /** Why a member would not fit at a hospital even without the rest of its family; null if it would fit. */
    private @Nullable Reason keptOutAlone(int someone, int hospital) {
        String id = instance.hospitals().id(hospital);
        List<Claim> claims = limits.claims(someone, hospital);
        if (!limits.isListed(someone, hospital)) {
            int seatsLeft = claims.stream().mapToInt(this::seatsLeft).min().orElse(0);
            return new Reason(
                    id,
                    Kind.NOT_LISTED,
                    seatsLeft,
                    false,
                    ReasonSentences.notListed(profiles.hospitalLabel(id), LimitId.capacity(id)));
        }
        Reason byTie = null;
        for (Kind kind : List.of(Kind.NOT_LISTED, Kind.OVER_HELD, Kind.TOO_LARGE, Kind.OUTRANKED)) {
            for (Claim claim : claims) {
                Reason reason = keptOutBy(claim, kind, id);
                // A tie is to blame only if no other limit would have kept the agent out anyway.
                if (reason != null && !reason.byLottery() && !reason.byEqual()) {
                    return reason;
                }
                byTie = byTie == null ? reason : byTie;
            }
        }
        return byTie;
    }

    private @Nullable Reason keptOutBy(Claim claim, Kind kind, String hospital) {
        if (claim.rank() != LimitTable.OMITTED && limits.fits(claim, load(claim, claim.rank()))) {
            return null;
        }
        LimitId limit = limits.id(claim.limit());
        int capacity = limits.capacity(claim.limit());
        int seatsLeft = seatsLeft(claim);
        String sentence = null;
        boolean byTie = false;
        if (kind == Kind.NOT_LISTED && claim.rank() == LimitTable.OMITTED) {
            sentence = ReasonSentences.notListed(profiles.hospitalLabel(hospital), limit);
        } else if (kind == Kind.OVER_HELD && limits.isOverHeld(claim.limit())) {
            sentence = ReasonSentences.overHeld(profiles.hospitalLabel(hospital), limit);
        } else if (kind == Kind.TOO_LARGE && claim.amount() > capacity) {
            sentence = ReasonSentences.tooLarge(profiles.hospitalLabel(hospital), limit, capacity, claim.amount());
        } else if (kind == Kind.OUTRANKED) {
            byTie = limits.fits(claim, load(claim, LimitTable.aboveTie(claim.rank())));
            boolean holders = load(claim, LimitTable.HOLDER) > 0;
            sentence = ReasonSentences.outranked(
                    profiles.hospitalLabel(hospital),
                    limit,
                    seatsLeft,
                    claim.amount(),
                    matching.draw.ties(),
                    byTie,
                    holders);
        }
        boolean lottery = matching.draw.ties() == Ties.LOTTERY;
        return sentence == null
                ? null
                : new Reason(hospital, kind, seatsLeft, byTie && lottery, sentence, limit, byTie && !lottery);
    }

    FamilyObstacles familyObstacles(int hospital) {
        List<ListedOption> options = preferredWith(hospital);
        return new FamilyObstacles(!options.isEmpty(), keptOut(options));
    }

    private List<ListedOption> preferredWith(int hospital) {
        return preferred.stream()
                .filter(option -> option.hospitals()[member] == hospital)
                .toList();
    }

    private List<String> membersKeptOut(List<ListedOption> options) {
        return keptOut(options).stream()
                .map(other -> profiles.agentLabel(instance.agents().id(other.member())))
                .distinct()
                .toList();
    }

    /** The other members' places that fail these options; none if one option fails only for all of them together. */
    private List<FamilyObstacles.KeptOut> keptOut(List<ListedOption> options) {
        Set<FamilyObstacles.KeptOut> all = new LinkedHashSet<>();
        for (ListedOption option : options) {
            List<FamilyObstacles.KeptOut> inOption = new ArrayList<>();
            for (int other = 0; other < applicant.members.length; other++) {
                int hospital = option.hospitals()[other];
                Reason reason = hospital == UNPLACED ? null : keptOutAlone(applicant.members[other], hospital);
                if (reason != null) {
                    inOption.add(new FamilyObstacles.KeptOut(applicant.members[other], reason));
                }
            }
            if (inOption.isEmpty()) {
                return List.of();
            }
            all.addAll(inOption);
        }
        return List.copyOf(all);
    }

    private int seatsLeft(Claim claim) {
        return limits.isOverHeld(claim.limit())
                ? 0
                : (int) (limits.capacity(claim.limit()) - load(claim, claim.rank()));
    }

    private long load(Claim claim, long downToRank) {
        return matching.occupants.loadOfOthers(claim.limit(), downToRank, own);
    }
}
