package dev.berth.service.console.version;

import dev.berth.market.Instance;
import dev.berth.market.rules.KindAmounts;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The waiting lists of one version by the applicants' numbers, with each position also counted within a kind of seat.
 * A freed seat for age 0 goes to the first who needs one, so that is the position which tells a family its chances.
 */
public final class WaitingOrder {
    private final OpenVersion version;
    private final Instance instance;
    private final KindAmounts needs;
    private final Map<Integer, int[]> positionsInKind = new HashMap<>();

    private record Positions(int overall, int inKind) {}

    public WaitingOrder(OpenVersion version) {
        this.version = version;
        this.instance = version.instance();
        this.needs = instance.rules().needs();
    }

    /** The first in line comes first. */
    public List<Integer> at(int hospital) {
        return version.explainer().waitingLists().at(hospital).stream()
                .map(waiting -> instance.agents().indexOf(waiting.agent()))
                .toList();
    }

    /** The one kind of seat that an applicant needs; null if it needs none or several. */
    public @Nullable String soleKind(int agent) {
        int[] kinds = kindsOf(agent);
        return kinds.length == 1 ? instance.rules().kinds().id(kinds[0]) : null;
    }

    /**
     * The position among those who need the same kind of seat. It is 0 if the place does not count by kind, or the
     * applicant has no {@link #soleKind}.
     *
     * @param position on the place's whole list, from 1
     */
    public int inKind(int hospital, int position) {
        return instance.rules().seats().isGiven(hospital)
                ? positionsInKind.computeIfAbsent(hospital, this::countByKind)[position - 1]
                : 0;
    }

    /** The applicants of this version who have joined or left a list since an earlier one, or have moved on one. */
    public BitSet changedSince(WaitingOrder earlier) {
        int[] agentNow = earlier.instance.agents().indexesIn(instance.agents());
        int[] hospitalNow = earlier.instance.hospitals().indexesIn(instance.hospitals());
        int[] hospitalThen = instance.hospitals().indexesIn(earlier.instance.hospitals());
        BitSet changed = new BitSet();
        for (int hospital = 0; hospital < hospitalNow.length; hospital++) {
            markDifferences(
                    earlier.positions(hospital, agent -> agentNow[agent]),
                    positions(hospitalNow[hospital], agent -> agent),
                    changed);
        }
        for (int hospital = 0; hospital < hospitalThen.length; hospital++) {
            if (hospitalThen[hospital] < 0) {
                at(hospital).forEach(changed::set);
            }
        }
        return changed;
    }

    private static void markDifferences(Map<Integer, Positions> then, Map<Integer, Positions> now, BitSet changed) {
        Stream.concat(then.keySet().stream(), now.keySet().stream())
                .filter(agent -> agent >= 0 && !Objects.equals(then.get(agent), now.get(agent)))
                .forEach(changed::set);
    }

    /** Empty for a negative place, which stands for one that the version lacks. */
    private Map<Integer, Positions> positions(int hospital, IntUnaryOperator renumber) {
        Map<Integer, Positions> positions = new HashMap<>();
        int position = 0;
        for (int agent : hospital < 0 ? List.<Integer>of() : at(hospital)) {
            position++;
            positions.put(renumber.applyAsInt(agent), new Positions(position, inKind(hospital, position)));
        }
        return positions;
    }

    private int[] countByKind(int hospital) {
        List<Integer> waiting = at(hospital);
        int[] soFar = new int[instance.rules().kinds().count()];
        int[] positions = new int[waiting.size()];
        for (int at = 0; at < positions.length; at++) {
            int[] kinds = kindsOf(waiting.get(at));
            for (int kind : kinds) {
                soFar[kind]++;
            }
            positions[at] = kinds.length == 1 ? soFar[kinds[0]] : 0;
        }
        return positions;
    }

    private int[] kindsOf(int agent) {
        return IntStream.range(needs.start(agent), needs.end(agent))
                .filter(entry -> needs.amount(entry) > 0)
                .map(needs::kind)
                .toArray();
    }
}
