package dev.berth.solve.exact;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.ANY;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;
import static dev.berth.solve.part.Stance.INERT;
import static dev.berth.solve.part.Stance.STRICT;

import dev.berth.market.Stability;
import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Stance;
import org.jspecify.annotations.Nullable;

/**
 * Rules out stances that no matching with the notion can have. When every slot is decided and nothing has failed, what
 * is left is such a matching.
 *
 * <p>A walk costs the length of one hospital's list, and a hospital is walked again only after a change.
 *
 * <p>In a stable matching each hospital holds what it would take by walking its list and admitting every applicant that
 * fits. So walk the list with the set of loads that may have been reached: an agent cannot be held if it fits at none
 * of them, nor envious if it fits at all of them. A weaker notion leaves the same rule, less its {@link Excuses}.
 */
final class Pruning {
    private final Part part;
    private final Stability notion;
    private final Domains domains;
    private final byte[] stances;
    private final Effort effort;
    private final LoadBits bits = new LoadBits();
    private final LoadRanges ranges = new LoadRanges();
    private final Excuses excuses;
    private @Nullable SureObjections objections;

    // For each position of the list being walked: the loads that the rest allows after it, and that excuse it.
    private final int[] leastAfter;
    private final int[] mostAfter;
    private final int[] leastExcused;
    private final int[] mostExcused;

    Pruning(Part part, Stability notion, Domains domains, Effort effort) {
        this.part = part;
        this.notion = notion;
        this.domains = domains;
        this.stances = domains.stances();
        this.effort = effort;
        excuses = new Excuses(part, notion);
        int longest = 0;
        for (int hospital = 0; hospital < part.hospitalCount(); hospital++) {
            longest = Math.max(longest, part.end(hospital) - part.start(hospital));
            domains.wake(hospital);
        }
        leastAfter = new int[longest];
        mostAfter = new int[longest];
        leastExcused = new int[longest];
        mostExcused = new int[longest];
    }

    /** Prunes as far as it can, and says whether a matching may remain. */
    boolean propagate() {
        while (domains.hasWaiting() && !domains.failed()) {
            walkNext(true);
        }
        return !domains.failed();
    }

    /**
     * Prunes a part in which nothing was assumed, until the work count is reached, and says whether it finished. For
     * stability, what lies further down a list then never restricts the loads, so one direction is enough.
     */
    boolean propagateUnassumed(long until) {
        while (domains.hasWaiting() && !domains.failed()) {
            if (effort.spent() >= until) {
                return false;
            }
            walkNext(notion != Stability.STABLE);
        }
        return true;
    }

    private void walkNext(boolean bothWays) {
        int hospital = domains.peek();
        int changesBefore = domains.changes();
        boolean lenient = bothWays && lookBack(hospital);
        ReachableLoads loads = part.capacity(hospital) <= LoadBits.LARGEST_CAPACITY ? bits : ranges;
        walk(hospital, loads, bothWays);
        domains.done(hospital);
        effort.spend((bothWays ? 3L : 1L) * (part.end(hospital) - part.start(hospital)) + 4);
        if (lenient && !domains.failed()) {
            if (objections == null) {
                objections = new SureObjections(part, notion, effort);
            }
            if (objections.exist(hospital, stances, part.capacity(hospital) - loads.most())) {
                domains.fail();
            } else if (domains.changes() > changesBefore) {
                domains.wake(hospital);
            }
        }
    }

    /** Fills the four arrays, from the worst slot up, and says whether any pair may be excused. */
    private boolean lookBack(int hospital) {
        int start = part.start(hospital);
        int least = 0;
        int most = part.capacity(hospital);
        boolean lenient = false;
        excuses.reset();
        for (int slot = part.end(hospital) - 1; slot >= start; slot--) {
            int stance = stances[slot];
            int size = part.size(slot);
            int position = slot - start;
            leastAfter[position] = least;
            mostAfter[position] = most;
            int leastEnvied = part.room(slot) - size + 1;
            if ((stance & (ENVIOUS | STRICT)) == ENVIOUS) {
                leastExcused[position] = excuses.leastLoad(slot);
                mostExcused[position] = excuses.mostLoad(slot);
                leastEnvied = leastExcused[position] <= mostExcused[position] ? leastExcused[position] : leastEnvied;
                lenient = true;
            }
            if (notion != Stability.STABLE) {
                excuses.pass(slot, stance);
            }
            int leastStaying = Stance.has(stance, ABSENT) ? least : Math.max(least, leastEnvied);
            boolean stays = Stance.has(stance, ABSENT | ENVIOUS) && leastStaying <= most;
            least = Stance.has(stance, HELD) ? Math.max(0, least - size) : leastStaying;
            most = stays ? most : Math.max(-1, Math.min(most, part.room(slot)) - size);
        }
        return lenient;
    }

    private void walk(int hospital, ReachableLoads loads, boolean bothWays) {
        int start = part.start(hospital);
        int capacity = part.capacity(hospital);
        loads.reset();
        for (int slot = start, end = part.end(hospital); slot < end; slot++) {
            int stance = stances[slot];
            if (Stance.has(stance, INERT) || Stance.is(stance, ABSENT)) {
                continue;
            }
            int least = bothWays ? leastAfter[slot - start] : 0;
            int most = bothWays ? mostAfter[slot - start] : capacity;
            int size = part.size(slot);
            int mostAdmitting = Math.min(most, part.room(slot)) - size;
            int leastEnvied = Math.max(least, part.room(slot) - size + 1);
            if ((stance & (ENVIOUS | STRICT)) == ENVIOUS) {
                leastEnvied = excuse(slot, slot - start, loads, leastEnvied);
            }
            boolean held = Stance.has(stance, HELD) && loads.meets(least - size, mostAdmitting);
            boolean envious = Stance.has(stance, ENVIOUS) && loads.meets(leastEnvied, most);
            boolean absent = Stance.has(stance, ABSENT) && loads.meets(least, most);
            int allowed = (held ? HELD : 0) | (envious ? ENVIOUS : 0) | (absent ? ABSENT : 0);
            if (allowed != (stance & ANY)) {
                domains.narrow(slot, allowed);
                if (domains.failed()) {
                    return;
                }
            }
            if (!bothWays && loads.least() > mostAdmitting) {
                domains.mark(slot, INERT);
            } else {
                loads.pass(
                        absent ? least : leastEnvied,
                        absent || envious ? most : -1,
                        least - size,
                        held ? mostAdmitting : -1,
                        size);
            }
        }
    }

    /** The least load at which the slot may be envious. One that has no excuse now never will. */
    private int excuse(int slot, int position, ReachableLoads loads, int leastWithoutExcuse) {
        int least = Math.max(leastAfter[position], leastExcused[position]);
        if (loads.meets(least, Math.min(mostAfter[position], mostExcused[position]))) {
            return least;
        }
        domains.mark(slot, STRICT);
        return leastWithoutExcuse;
    }
}
