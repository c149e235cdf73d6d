package dev.berth.solve.exact;

import dev.berth.market.Stability;
import dev.berth.solve.Effort;
import dev.berth.solve.part.IntStack;
import dev.berth.solve.part.Objections;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Stance;

/** Checks a weaker notion at a hospital, as far as the decided slots go. With all slots decided, it is exact. */
final class SureObjections {
    private final Part part;
    private final Stability notion;
    private final Slots held;
    private final Slots envious;
    private final Objections objections;

    SureObjections(Part part, Stability notion, Effort effort) {
        this.part = part;
        this.notion = notion;
        held = new Slots(part.slotCount());
        envious = new Slots(part.slotCount());
        objections = new Objections(part, held, envious, effort);
    }

    boolean exist(int hospital, byte[] stances, int surelyFree) {
        for (int slot = part.start(hospital); slot < part.end(hospital); slot++) {
            held.set(slot, Stance.is(stances[slot], Stance.HELD));
            envious.set(slot, Stance.is(stances[slot], Stance.ENVIOUS));
        }
        IntStack blockers = objections.blockers(hospital, surelyFree);
        if (notion == Stability.OCCUPANCY) {
            return objections.bestByOccupancy(blockers, blockers.size(), surelyFree) != Part.NONE;
        }
        for (int i = 0; i < blockers.size(); i++) {
            if (objections.leadsCoalition(blockers.get(i), surelyFree)) {
                return true;
            }
        }
        return false;
    }
}
