package dev.berth.solve.local;

import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The move that works on blocking pairs. A hospital admits its blocking agent, and the cascade runs on strictly, except
 * at a random few slots that are excused. An odd cycle of displacements thus ends at one of those.
 *
 * <p>The best place to excuse may lie before the cycle and not on it. So some moves first create one blocking pair
 * nearby, in the hope that its consequences break the cycle.
 */
final class Redress {
    /** The strict steps of a move. Each length gets the same share of the work, as none is best in every market. */
    private static final int[] LENGTHS = {16, 128, 512, 2048};
    /** One slot in 2 to 2^this is excused. */
    private static final int RAREST_EXCUSE = 4;

    private static final double SHARE_UPSTREAM = 0.4;
    private static final int UPSTREAM_TRIES = 20;
    private static final int MOST_HOPS = 3;
    private static final int OTHER_FAULTS = 3;

    private final Part part;
    private final Cascade cascade;
    private final Kicks kicks;
    private final Faults faults;
    private final SplittableRandom random;
    private final Effort effort;
    private final long[] spentOnLength = new long[LENGTHS.length];

    Redress(Part part, Cascade cascade, Kicks kicks, Faults faults, SplittableRandom random, Effort effort) {
        this.part = part;
        this.cascade = cascade;
        this.kicks = kicks;
        this.faults = faults;
        this.random = random;
        this.effort = effort;
    }

    /** Makes one move, and says whether its cascade ended. There must be a blocking pair. */
    boolean move(int settlingSteps) {
        int length = 0;
        for (int other = 1; other < LENGTHS.length; other++) {
            length = spentOnLength[other] < spentOnLength[length] ? other : length;
        }
        long before = effort.spent();
        int strictSteps = 1 + random.nextInt(LENGTHS[length]);
        begin(strictSteps);
        boolean ended = cascade.run(settlingSteps + 4L * strictSteps);
        spentOnLength[length] += effort.spent() - before;
        return ended;
    }

    long spent() {
        return Arrays.stream(spentOnLength).sum();
    }

    private void begin(int strictSteps) {
        int target = faults.pick(random);
        int upstream = random.nextDouble() < SHARE_UPSTREAM ? blockUpstream(target) : Part.NONE;
        int rarity = upstream == Part.NONE ? random.nextInt(1, RAREST_EXCUSE + 1) : Integer.SIZE;
        long salt = random.nextLong() | 1;
        boolean spareOthers = random.nextBoolean();
        cascade.beStrict(strictSteps, slot -> {
            int hospital = part.hospital(slot);
            return ((slot + 1) * salt) >>> (Long.SIZE - rarity) == 0
                    || hospital == upstream
                    || (spareOthers && hospital != target && faults.hasPairs(hospital));
        });
        // Among many faults, those picked would be far apart and fail independently.
        for (int i = 0; !spareOthers && faults.hospitals() <= 2 * OTHER_FAULTS && i < OTHER_FAULTS; i++) {
            cascade.review(faults.pick(random));
        }
        cascade.review(target);
    }

    /** Leaves exactly one blocking pair at a hospital near the target, and returns that, or {@link Part#NONE}. */
    private int blockUpstream(int target) {
        for (int tries = 0; tries < UPSTREAM_TRIES; tries++) {
            int hospital = target;
            for (int hops = random.nextInt(MOST_HOPS + 1); hops > 0; hops--) {
                hospital = kicks.neighbour(hospital);
            }
            kicks.remix(hospital);
            if (faults.countPairs(hospital) == 1) {
                return hospital;
            }
            cascade.undo();
        }
        return Part.NONE;
    }
}
