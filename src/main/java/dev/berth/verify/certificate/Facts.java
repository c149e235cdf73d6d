package dev.berth.verify.certificate;

import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * What is true of every feasible matching that meets the suppositions made so far. After each supposition, {@link
 * ApplicantRules} and {@link LimitRules} are applied until neither adds a fact. If the facts then contradict each other,
 * there is no such matching.
 *
 * <p>A slot's <b>room</b> is its limit's capacity, less what other applicants hold at the same or a better rank. An option
 * blocks if its applicant gets a worse one although, on each limit, the option's slots together fit into the room of the
 * last of them. An option that is known not to block is <b>strict</b>.
 */
public final class Facts {
    /** Stands for the applicant of a contradiction where there is none. */
    public static final int CONSISTENT = -1;

    static final int OPEN = 0;
    static final int NEVER = 1;
    static final int SURELY = 2;
    static final int NO_DEMAND = Integer.MAX_VALUE;

    private static final int UNKNOWN = 0;
    private static final int STRICT = 1;
    private static final int EXCUSED = 2;

    final OptionTable table;
    final SlotTable slots;
    final UndoLog log = new UndoLog();
    final Agenda applicants;
    final Agenda limits;

    /** For each slot, whether it is held: OPEN, NEVER or SURELY. */
    final int[] held;

    /** For each applicant, its last remaining option. */
    final int[] worstOptions;

    /** For each applicant, the count of its slots that are surely held. */
    final int[] sureSlots;

    /** For each slot: its room is at least this. */
    final int[] leastRoom;

    /** For each slot: the slots before it leave at most this much free. */
    final int[] mostFree;

    /** For each slot: unless it is held, its room is less than this. */
    final int[] demand;

    long work;

    private long ruledOut;

    /** For each option, 1 if it is not got. */
    private final int[] out;

    private final int[] stances;
    private final int[] contradiction = {CONSISTENT};
    private final ApplicantRules applicantRules;
    private final LimitRules limitRules;

    /** Starts with the supposition that some options do not block. For a stable matching, those are all of them. */
    public Facts(OptionTable table, IntPredicate isStrict) {

        this.table = table;
        slots = table.slots();
        applicants = new Agenda(table.applicantCount());
        limits = new Agenda(slots.limitCount());
        out = new int[table.optionCount()];
        stances = new int[table.optionCount()];
        held = new int[slots.slotCount()];
        sureSlots = new int[table.applicantCount()];
        worstOptions = new int[table.applicantCount()];
        leastRoom = new int[slots.slotCount()];
        mostFree = new int[slots.slotCount()];
        demand = new int[slots.slotCount()];
        Arrays.setAll(stances, option -> isStrict.test(option) ? STRICT : UNKNOWN);
        Arrays.setAll(worstOptions, applicant -> table.endOption(applicant) - 1);
        Arrays.fill(mostFree, Integer.MAX_VALUE);
        Arrays.fill(demand, NO_DEMAND);
        applicantRules = new ApplicantRules(this);
        limitRules = new LimitRules(this);
        deduce();
    }

    /** Opens a case. Whatever is supposed or deduced from now on lasts until {@link #close} is given the same mark. */
    public int open() {
        return log.open();
    }

    public void close(int mark) {
        log.close(mark);
    }

    /** Supposes that the option's applicant gets it, or that it does not. */
    public void supposeOutcome(int option, boolean isGot) {
        int applicant = table.applicant(option);
        for (int other = table.firstOption(applicant); other < table.endOption(applicant); other++) {
            if ((other == option) != isGot) {
                ruleOut(other);
            }
        }
        deduce();
    }

    /** Supposes that none of these options blocks. Those that were excused stay so. */
    public void supposeStrict(int[] options) {
        for (int option : options) {
            if (isUnjudged(option)) {
                log.set(stances, option, STRICT);
                applicants.add(table.applicant(option));
            }
        }
        deduce();
    }

    /** Supposes that one of these options blocks, and excuses them all. If there is one only, its applicant does worse. */
    public void supposeBlocking(int[] options) {
        for (int option : options) {
            log.set(stances, option, EXCUSED);
        }
        if (options.length == 1) {
            int applicant = table.applicant(options[0]);
            for (int other = table.firstOption(applicant); other < table.endOption(applicant); other++) {
                if (table.rank(other) <= table.rank(options[0])) {
                    ruleOut(other);
                }
            }
        }
        deduce();
    }

    public OptionTable table() {
        return table;
    }

    public boolean isContradictory() {
        return contradiction[0] != CONSISTENT;
    }

    /** The applicant at which the rules met a contradiction, or {@link #CONSISTENT}. */
    public int contradictedApplicant() {
        return contradiction[0];
    }

    /** Whether the option may still be got. */
    public boolean remains(int option) {
        return out[option] == 0;
    }

    public int worstOption(int applicant) {
        return worstOptions[applicant];
    }

    public boolean isStrict(int option) {
        return stances[option] == STRICT;
    }

    /** Whether the option is neither strict nor excused. */
    public boolean isUnjudged(int option) {
        return stances[option] == UNKNOWN;
    }

    public boolean isOpen(int slot) {
        return held[slot] == OPEN;
    }

    public boolean mayBeHeld(int slot) {
        return held[slot] != NEVER;
    }

    public int leastRoom(int slot) {
        return leastRoom[slot];
    }

    public int mostFree(int slot) {
        return mostFree[slot];
    }

    /** The entries and slots that the rules have visited so far. */
    public long work() {
        return work;
    }

    /** The options that have been ruled out so far, in closed cases too. */
    public long ruledOut() {
        return ruledOut;
    }

    /** Whether all options with this slot are worse than whatever its applicant gets. */
    boolean isBelowWorst(int slot) {
        return table.bestOption(slot) > worstOptions[slots.applicant(slot)];
    }

    void exclude(int option) {
        log.set(out, option, 1);
        ruledOut++;
    }

    void contradict(int applicant) {
        log.set(contradiction, 0, applicant);
    }

    /** Notes that an open slot is NEVER or SURELY held. */
    void settle(int slot, int state) {
        log.set(held, slot, state);
        if (state == SURELY) {
            log.set(sureSlots, slots.applicant(slot), sureSlots[slots.applicant(slot)] + 1);
        }
    }

    private void ruleOut(int option) {
        exclude(option);
        applicants.add(table.applicant(option));
    }

    private void deduce() {
        while (!applicants.isEmpty() || !limits.isEmpty()) {
            for (int applicant : applicants.takeAll()) {
                if (!isContradictory()) {
                    applicantRules.apply(applicant);
                }
            }
            for (int limit : limits.takeAll()) {
                if (!isContradictory()) {
                    limitRules.apply(limit);
                }
            }
        }
    }
}
