package dev.berth.verify;

import dev.berth.market.Matching;
import dev.berth.verify.LimitTable.Claim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The claims that a matching makes on each limit, best rank first, with their running sums. */
final class LimitOccupants {
    private final Claim[] claims;
    private final long[] ranks;
    private final int[] firstClaim;
    /** For each claim, the sum of the amounts of all claims before it, at any limit. */
    private final long[] before;

    /** Nearly every question is about a rank outside a limit's range. These small arrays answer it from the cache. */
    private final long[] loads;

    private final long[] bestRanks;
    private final long[] worstRanks;

    LimitOccupants(LimitTable limits, int[] hospitalOfAgent) {
        List<Claim> all = new ArrayList<>();
        for (int agent = 0; agent < hospitalOfAgent.length; agent++) {
            if (hospitalOfAgent[agent] != Matching.UNPLACED) {
                all.addAll(limits.claims(agent, hospitalOfAgent[agent]));
            }
        }
        firstClaim = new int[limits.count() + 1];
        all.forEach(claim -> firstClaim[claim.limit() + 1]++);
        for (int limit = 0; limit < limits.count(); limit++) {
            firstClaim[limit + 1] += firstClaim[limit];
        }
        claims = new Claim[all.size()];
        int[] next = firstClaim.clone();
        all.forEach(claim -> claims[next[claim.limit()]++] = claim);
        for (int limit = 0; limit < limits.count(); limit++) {
            Arrays.sort(
                    claims,
                    firstClaim[limit],
                    firstClaim[limit + 1],
                    (one, other) -> Long.compare(one.rank(), other.rank()));
        }
        ranks = new long[claims.length];
        before = new long[claims.length + 1];
        for (int at = 0; at < claims.length; at++) {
            ranks[at] = claims[at].rank();
            before[at + 1] = before[at] + claims[at].amount();
        }
        loads = new long[limits.count()];
        bestRanks = new long[loads.length];
        worstRanks = new long[loads.length];
        for (int limit = 0; limit < loads.length; limit++) {
            if (firstClaim[limit] < firstClaim[limit + 1]) {
                loads[limit] = before[firstClaim[limit + 1]] - before[firstClaim[limit]];
                bestRanks[limit] = ranks[firstClaim[limit]];
                worstRanks[limit] = ranks[firstClaim[limit + 1] - 1];
            }
        }
    }

    /** The claims on a limit, best rank first. */
    List<Claim> at(int limit) {
        return Arrays.asList(claims).subList(start(limit), start(limit + 1));
    }

    long load(int limit) {
        return limit < loads.length ? loads[limit] : 0;
    }

    /** The sum of the claims on a limit that have this rank or a better one. */
    long loadDownTo(int limit, long rank) {
        if (limit >= loads.length || bestRanks[limit] > rank) {
            return 0;
        }
        if (worstRanks[limit] <= rank) {
            return loads[limit];
        }
        int low = start(limit);
        int high = start(limit + 1);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ranks[middle] <= rank) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return before[low] - before[start(limit)];
    }

    /** The same, less those among {@code own}. */
    long loadOfOthers(int limit, long rank, List<Claim> own) {
        long load = loadDownTo(limit, rank);
        for (Claim claim : own) {
            load -= claim.limit() == limit && claim.rank() <= rank ? claim.amount() : 0;
        }
        return load;
    }

    /** A limit that was first met after the matching was read has no claims. */
    private int start(int limit) {
        return firstClaim[Math.min(limit, firstClaim.length - 1)];
    }
}
