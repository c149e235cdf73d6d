package dev.berth.market.build;

import dev.berth.market.Instance;
import dev.berth.market.Limits;
import dev.berth.market.Lists;
import dev.berth.market.Side;
import dev.berth.market.ids.Ids;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** Builds the same instance under other ids, which are checked as any others are. */
public final class Renaming implements Locator {
    private Renaming() {}

    public static Instance apply(Instance instance, UnaryOperator<String> agentIds, UnaryOperator<String> hospitalIds) {
        if (instance.hasRules()) {
            throw new IllegalArgumentException("Only an instance without rules can be renamed");
        }
        InstanceBuilder builder = new InstanceBuilder(Limits.NONE, new Renaming());
        int[] agents = declare(instance.agents(), agentIds, instance::size, builder.agents());
        int[] hospitals = declare(instance.hospitals(), hospitalIds, instance::capacity, builder.hospitals());
        copy(instance.agentLists(), agents, hospitals, builder.agentLists());
        copy(instance.hospitalLists(), hospitals, agents, builder.hospitalLists());
        copy(instance.masterList(), new int[] {0}, agents, builder.masterList());
        return builder.build();
    }

    private static int[] declare(Ids ids, UnaryOperator<String> newIds, IntUnaryOperator amounts, Roster roster) {
        int[] handles = new int[ids.count()];
        for (int index = 0; index < handles.length; index++) {
            handles[index] = roster.declare(newIds.apply(ids.id(index)), amounts.applyAsInt(index), index);
        }
        return handles;
    }

    private static void copy(Lists lists, int[] owners, int[] targets, ListsBuilder copy) {
        for (int owner = 0; owner < owners.length; owner++) {
            for (int entry = lists.start(owner); entry < lists.end(owner); entry++) {
                copy.add(targets[lists.target(entry)], lists.isTiedWithPrevious(entry));
            }
            if (lists.isGiven(owner)) {
                copy.end(owners[owner], owner);
            }
        }
    }

    @Override
    public String id(Side side, long place) {
        return "the new ids of the " + side.noun() + "s";
    }

    @Override
    public String amount(Side side, long place) {
        return id(side, place);
    }

    @Override
    public String entry(long place, int entry, int position, int member) {
        throw new IllegalStateException("Every member is declared before it is listed");
    }
}
