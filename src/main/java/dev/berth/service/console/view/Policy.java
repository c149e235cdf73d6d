package dev.berth.service.console.view;

import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.market.Stability;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The pairs of stability and objective that the form offers, as they are described to an official. */
public enum Policy {
    FAIREST(
            "Fairest",
            Stability.OCCUPANCY,
            Objective.FAIREST,
            "Respects every priority if that can be done, and then fills the most seats. Otherwise it makes as few"
                    + " exceptions as it can, and only to keep seats filled. Always gives a result."),
    STABLE(
            "Stable or nothing",
            Stability.STABLE,
            Objective.FAIREST,
            "Makes no exception: no applicant who would fit is passed over for a lower priority. Some lists allow"
                    + " no such allocation, and then there is no result."),
    GROUPS(
            "Fair to groups too",
            Stability.FIRST_COALITION,
            Objective.FAIREST,
            "Like Fairest, but makes no exception where several applicants, led by one of higher priority, could"
                    + " together fill the seats as well. There may be no result."),
    MOST_SEATS(
            "Fill the most seats",
            Stability.OCCUPANCY,
            Objective.MAX_SIZE,
            "Fills as many seats as it can. It may pass over many applicants, but only where admitting them would"
                    + " leave a place emptier. Always gives a result."),
    LARGEST_FIRST(
            "Largest first",
            Stability.OCCUPANCY,
            Objective.ANY,
            "Places those who need the most seats first, and follows priorities among those of one size. The"
                    + " quickest, but small applicants can lose out. Always gives a result.");

    private final String title;
    private final Stability stability;
    private final Objective objective;
    private final String description;

    Policy(String title, Stability stability, Objective objective, String description) {
        this.title = title;
        this.stability = stability;
        this.objective = objective;
        this.description = description;
    }

    public static Optional<Policy> ofWord(String word) {
        return Arrays.stream(values())
                .filter(policy -> policy.word().equals(word))
                .findFirst();
    }

    /** Names any options, also those that only Kafka and the API can ask for. */
    static String titleOf(Options options) {
        for (Policy policy : values()) {
            if (policy.stability == options.stability() && policy.objective == options.objective()) {
                return policy.title;
            }
        }
        return (options.stability() == Stability.STABLE ? STABLE : GROUPS).title
                + (options.objective() == Objective.MAX_SIZE ? ", filling the most seats" : ", the first one found");
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    public Options options() {
        return Options.DEFAULT.withStability(stability).withObjective(objective);
    }
}
