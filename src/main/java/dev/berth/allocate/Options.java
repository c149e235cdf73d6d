package dev.berth.allocate;

import dev.berth.market.Lottery;
import dev.berth.market.Stability;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What to solve for.
 *
 * @param stability the least that the matching must satisfy
 * @param timeLimitSeconds after this long, the best matching so far is returned
 * @param seed the seed of the lottery that breaks ties; null means {@code "0"}, with a warning if there are ties
 */
public record Options(
        Stability stability,
        Objective objective,
        double timeLimitSeconds,
        @Nullable String seed) {
    public static final Options DEFAULT = new Options(Stability.OCCUPANCY, Objective.FAIREST, 60, null);

    public Options {
        Objects.requireNonNull(stability, "stability");
        Objects.requireNonNull(objective, "objective");
        if (stability == Stability.NONE) {
            throw new IllegalArgumentException(
                    "The stability cannot be \"none\". Ask for occupancy, first-coalition or stable.");
        }
        if (Double.isNaN(timeLimitSeconds) || timeLimitSeconds < 0) {
            throw new IllegalArgumentException(
                    "The time limit is " + timeLimitSeconds + ". Give a number of seconds that is not negative.");
        }
    }

    public Options withStability(Stability newStability) {
        return new Options(newStability, objective, timeLimitSeconds, seed);
    }

    public Options withObjective(Objective newObjective) {
        return new Options(stability, newObjective, timeLimitSeconds, seed);
    }

    public Options withTimeLimitSeconds(double seconds) {
        return new Options(stability, objective, seconds, seed);
    }

    public Options withSeed(@Nullable String newSeed) {
        return new Options(stability, objective, timeLimitSeconds, newSeed);
    }

    /** The seed that the lottery uses. */
    public String seedOrDefault() {
        return seed == null ? Lottery.DEFAULT_SEED : seed;
    }
}
