package dev.berth.generate;

import static dev.berth.generate.GeneratedInstance.agentId;
import static dev.berth.generate.GeneratedInstance.hospitalId;

import dev.berth.market.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A recipe for the markets that the search finds hardest: sizes differ widely, every hospital draws its priorities by
 * itself, and every agent draws its list from all hospitals. One recipe and one seed give the same market everywhere.
 *
 * @param supply the seats on offer for each seat that is asked for
 * @param uneven whether hospitals differ in popularity and in capacity
 */
public record UnrelatedMarket(SizeMix sizes, int agentsPerHospital, int listLength, double supply, boolean uneven) {
    public enum SizeMix {
        /** 1 to 8, equally often. */
        ONE_TO_EIGHT,
        /** 1 to 8, of which a third are 1. */
        HOUSEHOLDS,
        /** 1, 2, 4, 8, 16 and 32, equally often. */
        POWERS,
        /** The same, and the smaller the more often. */
        SMALL_POWERS;

        int draw(Random random) {
            return switch (this) {
                case ONE_TO_EIGHT -> Seeds.between(random, 1, 8);
                case HOUSEHOLDS -> Shape.REFUGEE.drawSize(random);
                case POWERS -> 1 << random.nextInt(6);
                case SMALL_POWERS -> 1 << Seeds.byWeight(random, 35, 25, 18, 12, 7, 3);
            };
        }
    }

    public static final List<UnrelatedMarket> FAMILIES = List.of(
            new UnrelatedMarket(SizeMix.HOUSEHOLDS, 25, 5, 0.9, true),
            new UnrelatedMarket(SizeMix.HOUSEHOLDS, 20, 8, 0.95, false),
            new UnrelatedMarket(SizeMix.HOUSEHOLDS, 50, 10, 0.9, false),
            new UnrelatedMarket(SizeMix.HOUSEHOLDS, 10, 6, 0.85, false),
            new UnrelatedMarket(SizeMix.HOUSEHOLDS, 25, 10, 1.0, true),
            new UnrelatedMarket(SizeMix.ONE_TO_EIGHT, 25, 6, 0.9, false),
            new UnrelatedMarket(SizeMix.ONE_TO_EIGHT, 20, 8, 0.95, true),
            new UnrelatedMarket(SizeMix.ONE_TO_EIGHT, 100, 12, 0.95, false),
            new UnrelatedMarket(SizeMix.ONE_TO_EIGHT, 10, 5, 0.8, true),
            new UnrelatedMarket(SizeMix.ONE_TO_EIGHT, 40, 10, 0.9, true));

    public static final List<UnrelatedMarket> JOBS = List.of(
            new UnrelatedMarket(SizeMix.SMALL_POWERS, 40, 5, 0.9, true),
            new UnrelatedMarket(SizeMix.SMALL_POWERS, 20, 8, 0.95, false),
            new UnrelatedMarket(SizeMix.SMALL_POWERS, 100, 10, 0.9, false),
            new UnrelatedMarket(SizeMix.SMALL_POWERS, 25, 6, 0.8, false),
            new UnrelatedMarket(SizeMix.SMALL_POWERS, 50, 8, 1.0, true),
            new UnrelatedMarket(SizeMix.POWERS, 40, 5, 0.9, true),
            new UnrelatedMarket(SizeMix.POWERS, 25, 6, 0.9, false),
            new UnrelatedMarket(SizeMix.POWERS, 100, 8, 0.95, false),
            new UnrelatedMarket(SizeMix.POWERS, 10, 4, 0.85, true),
            new UnrelatedMarket(SizeMix.POWERS, 50, 10, 0.8, true));

    public Instance draw(int agents, long seed) {
        Random random = Seeds.random(seed);
        int hospitals = Math.max(2, agents / agentsPerHospital);
        double[] popularity = new double[hospitals];
        double[] shares = new double[hospitals];
        for (int hospital = 0; hospital < hospitals; hospital++) {
            popularity[hospital] = uneven ? 0.2 + 0.8 * StrictMath.pow(random.nextDouble(), 2) : 1;
            shares[hospital] = uneven ? 0.5 + random.nextDouble() : 1;
        }
        ScoredApplicants[] applicants = new ScoredApplicants[hospitals];
        Arrays.setAll(applicants, hospital -> new ScoredApplicants());
        GeneratedInstance instance = new GeneratedInstance();
        long demand = 0;
        for (int agent = 0; agent < agents; agent++) {
            List<String> list = new ArrayList<>();
            while (list.size() < Math.min(listLength, hospitals)) {
                int hospital = random.nextInt(hospitals);
                if (random.nextDouble() < popularity[hospital] && applicants[hospital].add(agent, random.nextFloat())) {
                    list.add(hospitalId(hospital));
                }
            }
            int size = sizes.draw(random);
            demand += size;
            instance.agent(agentId(agent), size, list);
        }
        double seatsPerShare = supply * demand / Arrays.stream(shares).sum();
        for (int hospital = 0; hospital < hospitals; hospital++) {
            long capacity = Math.max(1, Math.round(seatsPerShare * shares[hospital]));
            instance.hospital(hospitalId(hospital), capacity, applicants[hospital].ranked());
        }
        return instance.build();
    }
}
