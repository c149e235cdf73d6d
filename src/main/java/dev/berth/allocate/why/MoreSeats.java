package dev.berth.allocate.why;

import dev.berth.allocate.why.Repair.ExtraSeats;
import dev.berth.market.Instance;
import dev.berth.market.Members;
import dev.berth.market.rules.KindAmounts;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.Quota;
import dev.berth.market.rules.Quotas;
import dev.berth.market.rules.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Makes the instance that a repair proposes. */
final class MoreSeats {
    private MoreSeats() {}

    static Instance add(Instance instance, List<ExtraSeats> additions) {
        Members members = instance.members();
        Rules rules = instance.rules();
        int[] capacities = members.capacities().clone();
        KindAmounts seats = rules.seats();
        List<Quota> quotas = new ArrayList<>();
        for (int quota = 0; quota < rules.quotas().count(); quota++) {
            quotas.add(rules.quotas().get(quota));
        }
        for (ExtraSeats extra : additions) {
            LimitId limit = extra.limit();
            if (limit.type() == LimitId.Type.QUOTA) {
                int number = rules.quotas().ids().indexOf(limit.id());
                Quota quota = quotas.get(number);
                quotas.set(number, new Quota(quota.hospitals(), quota.kinds(), quota.capacity() + extra.seats()));
                continue;
            }
            int hospital = members.hospitals().indexOf(limit.id());
            if (limit.type() == LimitId.Type.SEATS) {
                seats = seats.plus(
                        seats.find(hospital, rules.kinds().indexOf(Objects.requireNonNull(limit.kind()))),
                        extra.seats());
            }
            if (limit.type() == LimitId.Type.CAPACITY || !rules.hasCapacity(hospital)) {
                capacities[hospital] = (int) Math.min(Integer.MAX_VALUE, (long) capacities[hospital] + extra.seats());
            }
        }
        return new Instance(
                new Members(
                        members.agents(),
                        members.sizes(),
                        members.hospitals(),
                        capacities,
                        members.unit(),
                        members.profiles()),
                new Instance.AllLists(
                        instance.agentLists(), instance.hospitalLists(), instance.quotaLists(), instance.masterList()),
                new Rules(
                        rules.kinds(),
                        rules.needs(),
                        seats,
                        rules.withoutCapacity(),
                        rules.holdings(),
                        new Quotas(rules.quotas().ids(), quotas, capacities.length),
                        rules.families()),
                List.of());
    }
}
