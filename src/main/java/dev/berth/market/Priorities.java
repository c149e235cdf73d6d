package dev.berth.market;

import dev.berth.market.rules.Quotas;
import java.util.Arrays;

/**
 * Which order each hospital and quota follows, and where an agent stands in it, with ties kept. Immutable.
 *
 * <p>An order is a number: first the hospitals' own lists, then the quotas' own lists, then the common order. That last
 * one is the master list, or without one it has all agents tied. Limits that follow the same list have the same number.
 */
public final class Priorities {
    /** The tier of an agent that an order leaves out. */
    public static final int OMITTED = -1;

    /** Among so few mentions, counting is quicker than bisecting, whose branches the processor cannot foresee. */
    private static final int FEW_MENTIONS = 16;

    private final int hospitals;
    private final int common;
    private final boolean hasMasterList;
    private final int[] orderOfHospital;
    private final int[] orderOfQuota;

    /** Where each agent's mentions start. */
    private final int[] firstMention;

    /** Each agent's mentions in all lists, lowest order first: the order in the upper 32 bits, and the tier below. */
    private final long[] mentions;

    Priorities(Members members, Lists hospitalLists, Lists masterList, Quotas quotas, Lists quotaLists) {
        this.hospitals = members.hospitalCount();
        this.common = hospitals + quotas.count();
        this.hasMasterList = masterList.isGiven(0);
        this.orderOfHospital = new int[hospitals];
        this.orderOfQuota = new int[quotas.count()];
        Arrays.setAll(
                orderOfHospital,
                hospital ->
                        hospitalLists.isGiven(hospital) ? hospital : soleQuotaOrder(quotas.of(hospital), quotaLists));
        for (int quota = 0; quota < quotas.count(); quota++) {
            int[] shared = quotas.get(quota).hospitals();
            int inherited = shared.length == 1 ? orderOfHospital[shared[0]] : common;
            orderOfQuota[quota] = quotaLists.isGiven(quota) ? hospitals + quota : inherited;
        }
        this.firstMention = firstMentions(members.agentCount(), hospitalLists, quotaLists, masterList);
        this.mentions = new long[firstMention[members.agentCount()]];
        int[] next = firstMention.clone();
        index(hospitalLists, hospitals, 0, next);
        index(quotaLists, quotas.count(), hospitals, next);
        index(masterList, 1, common, next);
    }

    /** The hospital's own list; else that of its quota, if exactly one of them has a list; else the common order. */
    public int orderOfHospital(int hospital) {
        return orderOfHospital[hospital];
    }

    /** The quota's own list; else the order of its hospital, if it has just one; else the common order. */
    public int orderOfQuota(int quota) {
        return orderOfQuota[quota];
    }

    /** One more than the highest order. */
    public int orderCount() {
        return common + 1;
    }

    /** The agent's position in an order, from 1 and shared by a tie, or {@link #OMITTED}. The first entry counts. */
    public int tier(int order, int agent) {
        if (isAllTied(order)) {
            return 1;
        }
        long lowest = (long) order << 32;
        int end = firstMention[agent + 1];
        int found = firstMention[agent];
        int high = end;
        while (high - found > FEW_MENTIONS) {
            int middle = (found + high) >>> 1;
            if (mentions[middle] < lowest) {
                found = middle + 1;
            } else {
                high = middle;
            }
        }
        for (int at = found; at < high; at++) {
            // The sign bit adds 1 for each mention in a lower order.
            found += (int) ((mentions[at] - lowest) >>> 63);
        }
        return found < end && mentions[found] >> 32 == order ? (int) mentions[found] : OMITTED;
    }

    boolean isAllTied(int order) {
        return order == common && !hasMasterList;
    }

    /** Whether a hospital or a quota has nothing but the lottery to order its applicants. */
    boolean usesAllTiedOrder() {
        return Arrays.stream(orderOfHospital).anyMatch(this::isAllTied)
                || Arrays.stream(orderOfQuota).anyMatch(this::isAllTied);
    }

    /** The orders that name the agent, lowest first. One that names it twice stands twice. */
    int[] ordersNaming(int agent) {
        int[] orders = new int[firstMention[agent + 1] - firstMention[agent]];
        for (int at = 0; at < orders.length; at++) {
            orders[at] = (int) (mentions[firstMention[agent] + at] >> 32);
        }
        return orders;
    }

    private int soleQuotaOrder(int[] quotas, Lists quotaLists) {
        int[] withLists = Arrays.stream(quotas).filter(quotaLists::isGiven).toArray();
        return withLists.length == 1 ? hospitals + withLists[0] : common;
    }

    private static int[] firstMentions(int agents, Lists... all) {
        int[] firstMention = new int[agents + 1];
        for (Lists lists : all) {
            for (int agent : lists.entries) {
                firstMention[agent + 1]++;
            }
        }
        for (int agent = 0; agent < agents; agent++) {
            firstMention[agent + 1] += firstMention[agent];
        }
        return firstMention;
    }

    private void index(Lists lists, int owners, int firstOrder, int[] next) {
        boolean hasTies = lists.hasTies();
        for (int owner = 0; owner < owners; owner++) {
            long mention = (long) (firstOrder + owner) << 32;
            for (int entry = lists.start(owner), end = lists.end(owner); entry < end; entry++) {
                mention += hasTies && lists.isTiedWithPrevious(entry) ? 0 : 1;
                mentions[next[lists.target(entry)]++] = mention;
            }
        }
    }
}
