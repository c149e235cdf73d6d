package dev.berth.allocate;

import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Lottery;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What to solve for.
 *
 * @param stability the least that the matching must satisfy; see {@link #stabilityFor} for a market with rules
 * @param timeLimitSeconds after this long, the best matching so far is returned
 * @param seed the seed of the lottery that breaks ties; null means {@code "0"}, with a warning if there are ties
 * @param ties whether the lottery breaks ties first, or the search makes the most of them
 * @param certificate whether to prove the result's claim in a form that anyone can check, which may take as long again
 */
public record Options(
        Stability stability,
        Objective objective,
        double timeLimitSeconds,
        @Nullable String seed,
        Ties ties,
        boolean certificate) {
    public static final Options DEFAULT = new Options(Stability.OCCUPANCY, Objective.FAIREST, 60, null);

    public Options {
        Objects.requireNonNull(stability, "stability");
        Objects.requireNonNull(objective, "objective");
        Objects.requireNonNull(ties, "ties");
        if (stability == Stability.NONE) {
            throw new IllegalArgumentException(
                    "The stability cannot be \"none\". Ask for occupancy, first-coalition, stable or non-wasteful.");
        }
        if (Double.isNaN(timeLimitSeconds) || timeLimitSeconds < 0) {
            throw new IllegalArgumentException(
                    "The time limit is " + timeLimitSeconds + ". Give a number of seconds that is not negative.");
        }
    }

    public Options(Stability stability, Objective objective, double timeLimitSeconds, @Nullable String seed) {
        this(stability, objective, timeLimitSeconds, seed, Ties.LOTTERY);
    }

    public Options(
            Stability stability, Objective objective, double timeLimitSeconds, @Nullable String seed, Ties ties) {
        this(stability, objective, timeLimitSeconds, seed, ties, false);
    }

    public Options withStability(Stability newStability) {
        return new Options(newStability, objective, timeLimitSeconds, seed, ties, certificate);
    }

    public Options withObjective(Objective newObjective) {
        return new Options(stability, newObjective, timeLimitSeconds, seed, ties, certificate);
    }

    public Options withTimeLimitSeconds(double seconds) {
        return new Options(stability, objective, seconds, seed, ties, certificate);
    }

    public Options withSeed(@Nullable String newSeed) {
        return new Options(stability, objective, timeLimitSeconds, newSeed, ties, certificate);
    }

    public Options withTies(Ties newTies) {
        return new Options(stability, objective, timeLimitSeconds, seed, newTies, certificate);
    }

    public Options withCertificate(boolean wanted) {
        return new Options(stability, objective, timeLimitSeconds, seed, ties, wanted);
    }

    /**
     * The notion that these options ask of an instance. Occupancy stability is the default, and for a market with rules
     * it stands for the default there, which is non-wasteful.
     *
     * @throws InvalidInputException if first-coalition stability is asked of a market with rules
     */
    public Stability stabilityFor(Instance instance) {
        if (!instance.hasRules()) {
            return stability;
        }
        Stability asked = stability == DEFAULT.stability ? Stability.NON_WASTEFUL : stability;
        asked.refusalForRules("").ifPresent(problem -> {
            throw new InvalidInputException(List.of(problem));
        });
        return asked;
    }

    /** The instance with the lottery that these options give it. */
    public Draw draw(Instance instance) {
        return new Draw(instance, seedOrDefault(), ties);
    }

    /** The seed that the lottery uses. */
    public String seedOrDefault() {
        return seed == null ? Lottery.DEFAULT_SEED : seed;
    }
}
