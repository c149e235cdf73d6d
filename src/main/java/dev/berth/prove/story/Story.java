package dev.berth.prove.story;

import dev.berth.market.rules.LimitId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a market has no stable matching. It starts from what priorities alone settle, and tries what is left for a few
 * applicants until each case has failed.
 *
 * @param applicants those that the lines speak of
 * @param places the limits that the lines speak of
 * @param isEnding whether it starts later: from what is left once a longer argument has ruled out more
 */
public record Story(List<Contender> applicants, List<Ranking> places, List<StoryLine> lines, boolean isEnding) {
    public Story {
        applicants = List.copyOf(applicants);
        places = List.copyOf(places);
        lines = List.copyOf(lines);
    }

    /**
     * One option of an applicant.
     *
     * @param agents the applicant's members
     * @param hospitals for each of them, where it would be, or null for no place
     */
    public record Wish(List<String> agents, List<@Nullable String> hospitals) {}

    /**
     * An applicant and the sum of its sizes.
     *
     * @param wishes the options that are open to it, best first
     * @param closed better ones that it cannot get, but to which the story shows it entitled
     */
    public record Contender(List<String> agents, long size, List<Wish> wishes, List<Wish> closed) {}

    /** A limit with the story's agents in its order, best first. Those in one inner list are tied. Others are sure of the seats that are {@code taken}. */
    public record Ranking(LimitId limit, int capacity, long taken, List<List<String>> agents) {}

    /**
     * The seats of one limit, as a reason.
     *
     * @param others the agents that the reason rests on; its line's kind says how
     */
    public record SeatCount(LimitId limit, long needed, long left, List<String> others, boolean outranksOthers) {}

    /**
     * One step.
     *
     * @param depth the count of suppositions that it lies within, its own excluded
     * @param outcome the applicant's only remaining option, if this step leaves one only
     * @param isContradiction whether this step leaves the applicant no option at all
     */
    public record StoryLine(
            int depth,
            Move move,
            Wish wish,
            List<SeatCount> reasons,
            @Nullable Wish outcome,
            boolean isContradiction) {}

    /** What a line says of its wish. */
    public enum Move {
        SUPPOSE_GETS,
        SUPPOSE_MISSES,
        /** It does not fit: the others are there, and leave too few seats. */
        NO_ROOM,
        /**
         * The applicant could object to anything worse. At each limit, either the others are elsewhere, so that those with
         * priority leave enough seats, or they are there and it outranks them.
         */
        ENTITLED,
        /** The opposite was supposed, and failed. */
        SO_GETS,
        SO_MISSES
    }
}
