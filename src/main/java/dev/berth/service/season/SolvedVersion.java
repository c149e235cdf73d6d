package dev.berth.service.season;

import dev.berth.allocate.InstanceSize;
import dev.berth.allocate.Options;
import dev.berth.market.amend.BaseVersion;
import dev.berth.market.rules.LimitLoad;
import dev.berth.service.store.InstanceText;
import java.util.List;
import java.util.function.Supplier;

/**
 * A version with a matching, in memory, with all that the next one needs to be solved and stored as a difference.
 *
 * @param text its instance's canonical JSON, which is made or unpacked when it is first asked for
 * @param fullResultId its own result's id, or that of the full result under which its changes are filed
 * @param changesFiled how many changes of agents are filed under that result
 */
public record SolvedVersion(
        String requestId,

        long resultId,
        BaseVersion base,
        Options options,
        InstanceSize size,
        List<LimitLoad> limitLoads,
        Supplier<InstanceText> text,
        long fullResultId,
        long changesFiled) {

    /** A generous estimate of the heap that a rerun takes, with this version and the next in memory together. */
    static long memoryForRerun(InstanceSize size) {
        return size.memoryUnlessHard(Options.DEFAULT) + size.memoryNeeded(Options.DEFAULT);
    }
}
