package dev.berth.solve.part;

import dev.berth.market.Market;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import java.util.List;

/**
 * A market as smaller markets that are independent under every notion, so that their sizes and blocking pairs add up.
 *
 * <p>A pair whose agent is larger than the whole capacity plays no role. Nobody can envy a hospital that has room for
 * all its applicants at once, so they never go below it, and it does not connect them.
 *
 * @param fixed the market's slots that every occupancy-stable matching holds and that lie in no part
 * @param parts whose origins are the market's slots
 */
public record Components(Slots fixed, Score fixedScore, List<Part> parts) {
    public static Components of(Market market, Effort effort) {
        Part whole = Part.of(market, effort);
        byte[] fates = new byte[whole.slotCount()];
        long[] demands = new long[whole.hospitalCount()];
        for (int slot = 0; slot < fates.length; slot++) {
            if (whole.size(slot) <= whole.room(slot)) {
                fates[slot] = Split.BOUND;
                demands[whole.hospital(slot)] += whole.size(slot);
            }
        }
        loosenRoomyHospitals(whole, fates, demands, effort);
        for (int slot = 0; slot < fates.length; slot++) {
            if (fates[slot] == Split.LOOSE && isFirstChoice(whole, fates, slot)) {
                fates[slot] = Split.FIXED;
            }
        }
        Slots fixed = Split.fixed(fates);
        Score score = whole.score(fixed, Aim.LARGEST);
        // A roomy hospital keeps its whole capacity, so that all slots of a hospital have one room.
        for (int slot = fixed.next(0, fates.length); slot < fates.length; slot = fixed.next(slot + 1, fates.length)) {
            fates[slot] = Split.DROPPED;
        }
        return new Components(fixed, score, Split.of(whole, whole.stances, fates, effort));
    }

    private static void loosenRoomyHospitals(Part whole, byte[] fates, long[] demands, Effort effort) {
        IntStack roomy = new IntStack();
        for (int hospital = 0; hospital < demands.length; hospital++) {
            if (demands[hospital] <= whole.capacity(hospital)) {
                roomy.push(hospital);
            }
        }
        while (!roomy.isEmpty()) {
            int hospital = roomy.pop();
            for (int slot = whole.start(hospital); slot < whole.end(hospital); slot++) {
                if (fates[slot] == Split.BOUND) {
                    fates[slot] = Split.LOOSE;
                    effort.spend(dropWorseChoices(whole, slot, fates, demands, roomy));
                }
            }
        }
    }

    /** Returns the work done. The choices below a loose one are already gone. */
    private static int dropWorseChoices(Part whole, int slot, byte[] fates, long[] demands, IntStack roomy) {
        int work = 1;
        boolean last = false;
        for (int worse = whole.next(slot); worse != Part.NONE && !last; worse = whole.next(worse), work++) {
            last = fates[worse] == Split.LOOSE;
            if (fates[worse] != Split.DROPPED) {
                fates[worse] = Split.DROPPED;
                int hospital = whole.hospital(worse);
                boolean wasTight = demands[hospital] > whole.capacity(hospital);
                demands[hospital] -= whole.size(worse);
                if (wasTight && demands[hospital] <= whole.capacity(hospital)) {
                    roomy.push(hospital);
                }
            }
        }
        return work;
    }

    private static boolean isFirstChoice(Part whole, byte[] fates, int slot) {
        int better = whole.previous(slot);
        while (better != Part.NONE && fates[better] == Split.DROPPED) {
            better = whole.previous(better);
        }
        return better == Part.NONE;
    }
}
