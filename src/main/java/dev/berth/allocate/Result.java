package dev.berth.allocate;

import dev.berth.market.Ties;
import dev.berth.market.Warning;
import dev.berth.market.amend.Rerun;
import dev.berth.verify.certificate.Certificate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one allocation. Every claim is about the lists after the lottery, unless ties were optimised.
 *
 * @param optimal true only when proved, among the matchings with the stability asked for
 * @param cutShort whether the time limit or a stop request ended the search; if not, every run gives this same result
 * @param method how the answer was found, as a kebab-case word
 * @param seed the seed that the lottery used
 * @param placed the matching and its figures; present exactly when the status is {@link Status#SOLVED}
 * @param basedOn for a rerun, the name of the version that it builds on
 * @param protectedPairs for a rerun that keeps or freezes places and has a matching, the pairs that would block if the
 *     holders had only their own ranks
 * @param certification present exactly when the options asked for a certificate
 */
public record Result(
        Status status,
        boolean optimal,
        boolean cutShort,
        String method,
        String seed,
        List<Warning> warnings,
        Timings timings,
        @Nullable Placed placed,
        Ties ties,
        @Nullable String basedOn,
        @Nullable Long protectedPairs,
        @Nullable Certification certification) {
    public Result {
        warnings = List.copyOf(warnings);
    }

    public Result(
            Status status,
            boolean optimal,
            boolean cutShort,
            String method,
            String seed,
            List<Warning> warnings,
            Timings timings,
            @Nullable Placed placed) {
        this(status, optimal, cutShort, method, seed, warnings, timings, placed, Ties.LOTTERY);
    }

    public Result(
            Status status,
            boolean optimal,
            boolean cutShort,
            String method,
            String seed,
            List<Warning> warnings,
            Timings timings,
            @Nullable Placed placed,
            Ties ties) {
        this(status, optimal, cutShort, method, seed, warnings, timings, placed, ties, null, null);
    }

    public Result(
            Status status,
            boolean optimal,
            boolean cutShort,
            String method,
            String seed,
            List<Warning> warnings,
            Timings timings,
            @Nullable Placed placed,
            Ties ties,
            @Nullable String basedOn,
            @Nullable Long protectedPairs) {
        this(status, optimal, cutShort, method, seed, warnings, timings, placed, ties, basedOn, protectedPairs, null);
    }

    /** The certificate of the result's claim, if one was asked for and found. */
    public @Nullable Certificate certificate() {
        return certification == null ? null : certification.certificate();
    }

    Result with(Certification made, @Nullable Warning warning) {
        List<Warning> all =
                Stream.concat(warnings.stream(), Stream.ofNullable(warning)).toList();
        return new Result(
                status, optimal, cutShort, method, seed, all, timings, placed, ties, basedOn, protectedPairs, made);
    }

    /** The same result as a rerun of the version with this name. This counts the protected pairs. */
    public Result asRerunOf(String base, Rerun rerun) {
        Long pairs = placed == null || rerun == Rerun.AFRESH ? null : placed.protectedPairs();
        return new Result(
                status, optimal, cutShort, method, seed, warnings, timings, placed, ties, base, pairs, certification);
    }

    /** The same result, with the time that the caller took to read the instance. */
    public Result withReadMillis(double millis) {
        return new Result(
                status,
                optimal,
                cutShort,
                method,
                seed,
                warnings,
                new Timings(millis, timings.solveMillis(), timings.verifyMillis()),
                placed,
                ties,
                basedOn,
                protectedPairs,
                certification);
    }
}
