package dev.berth.verify;

import dev.berth.market.Market;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds every blocking pair in linear time: an envious agent blocks if it fits on top of the occupants that it does not
 * outrank.
 */
final class BlockingPairs {
    private final Standing standing;
    private final Market market;
    private final Slots slots;
    private final List<Integer> hospitals = new ArrayList<>();
    private long count;

    BlockingPairs(Standing standing) {
        this.standing = standing;
        this.market = standing.market;
        this.slots = new Slots(market.pairCount());
        for (int hospital = 0; hospital < market.hospitalCount(); hospital++) {
            long before = count;
            walk(hospital);
            if (count > before) {
                hospitals.add(hospital);
            }
        }
    }

    long count() {
        return count;
    }

    /** The hospitals that are in a blocking pair. */
    List<Integer> hospitals() {
        return hospitals;
    }

    boolean blocks(int slot) {
        return slots.contains(slot);
    }

    /** The hospital's best blocking slot. */
    int best(int hospital) {
        return slots.next(market.firstSlot(hospital), market.endSlot(hospital));
    }

    List<Witness> witnesses() {
        List<Witness> witnesses = new ArrayList<>();
        for (int hospital : hospitals) {
            int end = market.endSlot(hospital);
            for (int slot = best(hospital); slot < end; slot = slots.next(slot + 1, end)) {
                witnesses.add(standing.witness(hospital, List.of(slot), worstOccupantsInTheWay(hospital, slot)));
                if (witnesses.size() == Verdict.MOST_WITNESSES) {
                    return witnesses;
                }
            }
        }
        return witnesses;
    }

    private void walk(int hospital) {
        int counted = market.firstSlot(hospital);
        int end = market.endSlot(hospital);
        int seatsLeft = market.capacity(hospital);
        for (int slot = standing.envious.next(counted, end);
                slot < end && seatsLeft >= market.unit();
                slot = standing.envious.next(slot + 1, end)) {
            if (slot >= counted) {
                int endOfTie = standing.endOfTie(slot);
                seatsLeft -= seatsHeld(counted, endOfTie);
                counted = endOfTie;
            }
            if (standing.sizeAt(slot) <= seatsLeft) {
                slots.add(slot);
                count++;
            }
        }
    }

    private int seatsHeld(int from, int end) {
        int seats = 0;
        for (int slot = standing.held.next(from, end); slot < end; slot = standing.held.next(slot + 1, end)) {
            seats += standing.sizeAt(slot);
        }
        return seats;
    }

    private List<Integer> worstOccupantsInTheWay(int hospital, int incoming) {
        List<Integer> displaced = new ArrayList<>();
        int missing = standing.sizeAt(incoming) - standing.freeSeats(hospital);
        for (int slot = market.endSlot(hospital) - 1; missing > 0; slot--) {
            if (standing.held.contains(slot)) {
                displaced.add(slot);
                missing -= standing.sizeAt(slot);
            }
        }
        return displaced;
    }
}
