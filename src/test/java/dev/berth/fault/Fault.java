package dev.berth.fault;

import java.util.EnumSet;
import java.util.List;

/** The faults that a run injects. */
enum Fault {
    KILL_IN_INTAKE,
    KILL_BEFORE_ACKNOWLEDGING,
    KILL_WHILE_SOLVING,
    KILL_WHILE_COMMITTING,
    KILL_WHILE_AMENDING,
    KILL_WHILE_SIGNING,
    KILL_WHILE_RELAYING,
    KILL_AFTER_RELAYING,
    KILL_AT_RANDOM,
    FREEZE_WORKER,
    FREEZE_IN_TRANSACTION,
    FREEZE_WHILE_AMENDING,
    FREEZE_RELAY,
    KILL_POSTGRES,
    KILL_KAFKA,
    LATE_COMMIT,
    FREEZE_IN_INTAKE,
    ROLLING_RESTART,
    KILL_LEADER,
    FAILOVER,
    SWITCHOVER,
    FULL_DISK,
    STALL_NETWORK,
    LOSE_REPLIES,
    DELAY_NETWORK;

    /** These strike beside the others, and not in turn with them. */
    boolean isOfNetwork() {
        return compareTo(STALL_NETWORK) >= 0;
    }

    /** Those that need no {@link ReplicatedServers}, and are quick enough for every build. */
    static List<Fault> basic() {
        return List.copyOf(EnumSet.range(KILL_IN_INTAKE, LATE_COMMIT));
    }
}
