package dev.berth.audit;

import static dev.berth.market.text.Text.count;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.allocate.Version;
import dev.berth.market.Instance;
import dev.berth.market.MatchingView;
import dev.berth.market.Placement;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.text.Text;
import dev.berth.verify.CheckedMatching;
import dev.berth.verify.ProtectedPairs;
import dev.berth.verify.Verdict;
import dev.berth.verify.Verifier;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that a result follows from its instance: redoes the lottery, runs the verifier, checks any certificate, and solves again. */
final class ResultCheck {
    private final Instance instance;
    private final Options options;
    private final ResultClaims claims;
    private final AuditReport report;
    private boolean isCertified;

    ResultCheck(Instance instance, Options options, ResultClaims claims, AuditReport report) {
        this.instance = instance;
        this.options = options;
        this.claims = claims;
        this.report = report;
    }

    /** Takes one placement for each agent, in the order of their ids, and the version of Berth that solved. Returns their matching, if any. */
    @Nullable
    MatchingView run(List<Placement> placements, @Nullable String certificate, String version, Monitor monitor)
            throws IOException {
        require(claims.seed().equals(options.seedOrDefault()), "It was drawn with another seed than the request's.");
        require(claims.ties().equals(options.ties().word()), "It treats ties otherwise than the request asked.");
        boolean solved = claims.status().equals(Status.SOLVED.word());
        require(
                placements.size() == (solved ? instance.agents().count() : 0),
                "Its status does not fit its placements.");
        MatchingView matching = solved ? verify(placements) : null;
        isCertified = CertificateReplay.check(certificate, instance, options, claims, report);
        if (isCertified && !solved) {
            return null;
        }
        String claim = solved ? choiceOfMatching() : "That no matching has the stability asked for";
        if (claims.cutShort()) {
            report.notProved(claim + ". The search was cut short, so it cannot be repeated.");
        } else if (!version.equals(Version.current())) {
            report.notProved(
                    claim + ". Berth " + version + " made this result; replay with that version to solve again.");
        } else {
            Result again = Allocator.allocate(instance, options.withCertificate(false), monitor);
            if (solved) {
                compare(placements, again);
            } else {
                compareWithoutMatching(again);
            }
        }
        return matching;
    }

    /** What only solving again can show of a matching. A certificate has already shown that none is better. */
    private String choiceOfMatching() {
        return isCertified ? "That Berth chose this very matching" : "That no better matching exists";
    }

    private MatchingView verify(List<Placement> placements) {
        Stability asked = options.stabilityFor(instance);
        CheckedMatching checked = Verifier.check(options.draw(instance), asked, Placement.assignments(placements));
        Verdict verdict = checked.verdict();
        if (!verdict.feasible()) {
            throw wrong("It is not feasible: " + verdict.problems().get(0).message());
        }
        Stability found = verdict.stability();
        require(found.implies(asked), "It lacks the stability asked for, " + asked.word() + ".");
        require(
                Stability.ofWord(String.valueOf(claims.stability()))
                        .filter(found::implies)
                        .isPresent(),
                "It claims the stability " + claims.stability() + ", but has only " + found.word() + ".");
        require(
                Objects.equals(claims.size(), verdict.size())
                        && Objects.equals(claims.blockingPairs(), verdict.blockingPairs()),
                "It has " + figures(verdict.size(), verdict.blockingPairs()) + ", which is not what it claims.");
        require(
                Objects.equals(claims.blockingApplicants(), verdict.blockingApplicants()),
                "It misstates how many applicants have a blocking option.");
        MatchingView matching = Objects.requireNonNull(checked.matching());
        Long protectedPairs = claims.protectedPairs();
        require(
                protectedPairs == null || protectedPairs == ProtectedPairs.count(options.draw(instance), matching),
                "It misstates how many pairs its holders are protected from.");
        require(
                Placement.of(matching).equals(placements),
                "It misstates which choice an agent received, or whether it stays.");
        String basis = options.ties() == Ties.OPTIMISE
                ? "With tied entries counted as equal"
                : "After redoing the lottery with the seed " + Text.quote(claims.seed());
        report.proved(basis + ", the verifier finds the matching feasible, with the stability \"" + found.word()
                + "\", " + figures(verdict.size(), verdict.blockingPairs()) + ".");
        return matching;
    }

    private void compare(List<Placement> recorded, Result again) {
        Placed placed = again.placed();
        if (placed == null) {
            report.notProved(choiceOfMatching() + ". Solving again found none within the time limit.");
            return;
        }
        long size = Objects.requireNonNull(claims.size());
        long pairs = Objects.requireNonNull(claims.blockingPairs());
        int better = options.objective() == Objective.FAIREST && placed.blockingPairs() != pairs
                ? Long.compare(pairs, placed.blockingPairs())
                : Long.compare(placed.size(), size);
        String found = figures(placed.size(), placed.blockingPairs());
        if (better > 0) {
            throw new Refutation("better-matching", null, "Solving again gives a better matching, with " + found + ".");
        }
        List<Placement> replayed = Placement.of(placed.matching());
        long moved = IntStream.range(0, recorded.size())
                .filter(agent -> !recorded.get(agent).equals(replayed.get(agent)))
                .count();
        if (moved == 0) {
            report.proved("Solving again gives exactly the same matching.");
        } else {
            report.notProved("That Berth chose this very matching. Solving again"
                    + (again.cutShort() ? ", cut short," : "") + " gives one that differs for " + count(moved, "agent")
                    + " and is no better, with " + found + ".");
        }
        if (again.optimal() && better == 0) {
            report.proved("Solving again proves it optimal for the objective \""
                    + options.objective().word() + "\".");
        } else if (!isCertified) {
            report.notProved("That no better matching exists. Solving again found none, which is no proof.");
        }
    }

    private void compareWithoutMatching(Result again) {
        if (again.status() == Status.SOLVED) {
            throw new Refutation(
                    "better-matching",
                    null,
                    "The result is \"" + claims.status() + "\", but solving again finds a matching.");
        } else if (again.status() == Status.IMPOSSIBLE) {
            report.proved("Solving again proves that no matching has the stability asked for.");
        } else {
            report.notProved("That no matching has the stability asked for. Solving again did not decide it.");
        }
    }

    private static String figures(long size, long blockingPairs) {
        return count(size, "seat") + " filled and " + count(blockingPairs, "blocking pair");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw wrong(otherwise);
        }
    }

    private static Refutation wrong(String why) {
        return new Refutation("result-wrong", null, "The logged result does not follow from the instance. " + why);
    }
}
