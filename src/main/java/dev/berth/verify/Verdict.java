package dev.berth.verify;

import dev.berth.market.Problem;
import dev.berth.market.Stability;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the verifier found.
 *
 * @param size the sum of the sizes placed
 * @param blockingPairs all of them, however few have a witness; 0 if the matching is not feasible
 * @param problems why the matching is not feasible, in which case no notion holds and none has witnesses
 */
public record Verdict(
        long size, long blockingPairs, List<Problem> problems, Notion stable, Notion firstCoalition, Notion occupancy) {
    /** The three notions, strongest first. */
    public static final List<Stability> NOTIONS =
            List.of(Stability.STABLE, Stability.FIRST_COALITION, Stability.OCCUPANCY);

    /** The most witnesses that are kept for one notion. */
    public static final int MOST_WITNESSES = 100;

    /**
     * The finding on one notion.
     *
     * @param holds null if deciding would pass the work budget, which only first-coalition stability can
     */
    public record Notion(@Nullable Boolean holds, List<Witness> witnesses) {
        static final Notion HOLDS = new Notion(true, List.of());
        static final Notion UNDECIDED = new Notion(null, List.of());

        public Notion {
            witnesses = List.copyOf(witnesses);
        }

        static Notion unless(List<Witness> witnesses) {
            return new Notion(witnesses.isEmpty(), witnesses);
        }
    }

    public Verdict {
        problems = List.copyOf(problems);
    }

    static Verdict infeasible(long size, List<Problem> problems) {
        Notion fails = new Notion(false, List.of());
        return new Verdict(size, 0, problems, fails, fails, fails);
    }

    public boolean feasible() {
        return problems.isEmpty();
    }

    /** The strongest notion that was proved to hold. */
    public Stability stability() {
        for (Stability notion : NOTIONS) {
            if (Boolean.TRUE.equals(holds(notion))) {
                return notion;
            }
        }
        return Stability.NONE;
    }

    /** Whether the notion holds, or null if that was not decided. */
    public @Nullable Boolean holds(Stability notion) {
        return notion(notion).holds();
    }

    public List<Witness> witnesses(Stability notion) {
        return notion(notion).witnesses();
    }

    private Notion notion(Stability notion) {
        return switch (notion) {
            case STABLE -> stable;
            case FIRST_COALITION -> firstCoalition;
            case OCCUPANCY -> occupancy;
            case NONE -> throw new IllegalArgumentException("\"none\" is not a notion");
        };
    }
}
