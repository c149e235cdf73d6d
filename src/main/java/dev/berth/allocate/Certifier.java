package dev.berth.allocate;

import dev.berth.market.Draw;
import dev.berth.market.Stability;
import dev.berth.market.Warning;
import dev.berth.prove.Prover;
import dev.berth.solve.CutShort;
import dev.berth.solve.Deadline;
import dev.berth.solve.Method;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Assertion.Kind;
import dev.berth.verify.certificate.Certificate;
import dev.berth.verify.certificate.CertificateChecker;
import dev.berth.verify.certificate.Fingerprint;
import dev.berth.verify.certificate.ProofStep;
import java.util.List;
import java.util.Optional;

/** Proves a result's claim a second time, in a form that anyone can check, and has the checker confirm it. */
public final class Certifier {
    private static final String UNCERTIFIED = "uncertified";

    private Certifier() {}

    /** What a result that is impossible, or optimal with these figures, claims about all other matchings. */
    public static Assertion claim(Status status, Stability asked, Objective objective, long size, long blockingPairs) {
        if (status == Status.IMPOSSIBLE) {
            return new Assertion(Kind.NONE_EXISTS, asked, 0);
        }
        if (objective != Objective.FAIREST) {
            return new Assertion(Kind.NONE_LARGER, asked, size);
        }
        return blockingPairs == 0
                ? new Assertion(Kind.NONE_LARGER, Stability.STABLE, size)
                : new Assertion(Kind.NONE_FAIRER, asked, blockingPairs);
    }

    /** The result with its certificate, or with a warning that says why it has none. This has a time limit of its own. */
    public static Result certify(Result result, Draw draw, Options options, Monitor monitor) {
        if (result.status() != Status.IMPOSSIBLE && !result.optimal()) {
            return uncertified(
                    result,
                    0,
                    "The result is neither proved impossible nor proved optimal, so it makes no claim to certify.");
        }
        long start = System.nanoTime();
        Placed placed = result.placed();
        Assertion claim = claim(
                result.status(),
                options.stabilityFor(draw.instance()),
                options.objective(),
                placed == null ? 0 : placed.size(),
                placed == null ? 0 : placed.blockingPairs());
        OptionTable table = OptionTable.of(draw);
        CertificateChecker checker = new CertificateChecker(table, claim);
        Optional<List<ProofStep>> steps;
        try {
            WorkCounter counter =
                    new WorkCounter(deadline(options.timeLimitSeconds(), monitor), WorkCounter.MILLISECOND);
            steps = Prover.prove(checker.facts(), claim, placed == null ? null : placed.matching(), counter);
        } catch (CutShort e) {
            return uncertified(
                    result,
                    millisSince(start),
                    restsOnSolver(result, claim)
                            + " The search for a certificate was cut short. A longer time limit may find one.");
        }
        if (steps.isEmpty()) {
            return uncertified(
                    result,
                    millisSince(start),
                    restsOnSolver(result, claim) + " No proof of it was found that a certificate can state.");
        }
        Certificate certificate = new Certificate(Fingerprint.of(table), draw.seed(), draw.ties(), claim, steps.get());
        double proveMillis = millisSince(start);
        Optional<String> flaw = checker.flaw(certificate.steps());
        if (flaw.isPresent()) {
            return uncertified(
                    result,
                    proveMillis,
                    restsOnSolver(result, claim) + " The checker refused its certificate. " + flaw.get()
                            + " Please report this with the instance.");
        }
        return result.with(new Certification(certificate, proveMillis, millisSince(start) - proveMillis), null);
    }

    /** Reached after so many seconds from now, or when the monitor or an interrupt asks to stop. */
    public static Deadline deadline(double seconds, Monitor monitor) {
        long start = System.nanoTime();
        return () -> millisSince(start) >= 1000 * seconds
                || monitor.stopRequested()
                || Thread.currentThread().isInterrupted();
    }

    private static String restsOnSolver(Result result, Assertion claim) {
        String prover = result.method().equals(Method.CP_SAT.word()) ? "CP-SAT" : "the solver";
        return "That " + claim.inWords() + " rests on " + prover + " alone.";
    }

    private static Result uncertified(Result result, double millis, String reason) {
        return result.with(new Certification(null, millis, 0), new Warning(UNCERTIFIED, reason));
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
