package dev.berth.service.console.proof;

import static java.util.Objects.requireNonNull;

import dev.berth.allocate.Objective;
import dev.berth.allocate.Status;
import dev.berth.allocate.why.Impossibility;
import dev.berth.audit.ResultClaims;
import dev.berth.format.json.OptionsJson;
import dev.berth.market.profile.ProfileSource;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.store.Allocation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What Overview says of an allocation for which it is proved that none is stable.
 *
 * @param offer where to ask for the reasons, if they are not shown unasked; otherwise empty
 * @param told null until the reasons are asked for and worked out
 */
public record WhyNot(String offer, @Nullable StoryWords told, boolean certified) {
    /** Null for any other allocation. One that has placements gets its reasons only on request, as they take a search. */
    public static @Nullable WhyNot of(
            Heading heading, boolean isAsked, Impossibilities impossibilities, ProfileSource profiles) {
        Allocation allocation = heading.allocation();
        String figures = allocation.resultFigures();
        long blockingPairs = Objects.requireNonNullElse(allocation.blockingPairs(), 0L);
        boolean isImpossible = Status.IMPOSSIBLE.word().equals(allocation.status());
        if (figures == null || (!isImpossible && blockingPairs == 0)) {
            return null;
        }
        Objective objective =
                OptionsJson.fromText(requireNonNull(allocation.options())).objective();
        if (!Impossibility.isProved(
                isImpossible ? Status.IMPOSSIBLE : Status.SOLVED,
                objective,
                Boolean.TRUE.equals(allocation.optimal()),
                blockingPairs)) {
            return null;
        }
        boolean certified = ResultClaims.parse(figures).certified();
        if (!isImpossible && !isAsked) {
            return new WhyNot(heading.href() + "?why=yes#why-not", null, certified);
        }
        StoryWords told = impossibilities
                .of(allocation)
                .map(found -> new StoryWords(found.why(), profiles, new Kinds(found.kinds(), heading.words())))
                .orElse(null);
        return new WhyNot("", told, certified);
    }
}
