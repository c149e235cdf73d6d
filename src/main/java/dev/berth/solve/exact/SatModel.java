package dev.berth.solve.exact;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import dev.berth.solve.part.Stance;
import org.jspecify.annotations.Nullable;

/**
 * A piece as a CP-SAT model. Each slot has one Boolean for being held and one for being envious. Envy demands that the
 * load above leaves no room, unless the notion may excuse the pair; {@link ExchangeClauses} then say when it does not.
 */
final class SatModel {
    /** CP-SAT's memory lies outside the heap and has no limit of its own. These keep it to a few hundred megabytes. */
    private static final int MOST_SLOTS = 20_000;

    private static final int MOST_CLAUSES = 200_000;
    /** A longer sum of the load above is given a variable, which keeps the model linear in the length of a list. */
    private static final int LONGEST_SUM = 40;

    private final Part part;
    private final byte[] stances;
    private final CpModel model = new CpModel();
    private final Literal[] held;
    private final Literal[] envious;
    private final LinearExprBuilder blocking = LinearExpr.newBuilder();
    private final LinearExprBuilder size = LinearExpr.newBuilder();

    private SatModel(Part part) {
        this.part = part;
        stances = part.stances();
        held = new Literal[part.slotCount()];
        envious = new Literal[part.slotCount()];
    }

    /** The model of the matchings that are better for the aim than the known one. Null if it would be too large. */
    static @Nullable SatModel of(Part part, Stability notion, Aim aim, @Nullable Solution known) {
        if (part.slotCount() > MOST_SLOTS) {
            return null;
        }
        SatModel sat = new SatModel(part);
        sat.addAgents();
        ExchangeClauses exchanges = new ExchangeClauses(sat.model, part, notion, sat.held, sat.envious);
        for (int hospital = 0; hospital < part.hospitalCount(); hospital++) {
            LinearExpr load = sat.addHospital(hospital, aim);
            if (!exchanges.add(hospital, load, MOST_CLAUSES)) {
                return null;
            }
        }
        sat.addAim(aim, known);
        return sat;
    }

    CpModel model() {
        return model;
    }

    Slots held(CpSolver solver) {
        Slots slots = new Slots(held.length);
        for (int slot = 0; slot < held.length; slot++) {
            slots.set(slot, solver.booleanValue(held[slot]));
        }
        return slots;
    }

    private void addAgents() {
        for (int slot = 0; slot < held.length; slot++) {
            held[slot] = literal(slot, Stance.HELD);
            envious[slot] = literal(slot, Stance.ENVIOUS);
            size.addTerm(held[slot], part.size(slot));
        }
        for (int slot = 0; slot < held.length; slot++) {
            Literal absent =
                    part.previous(slot) == Part.NONE ? model.falseLiteral() : envious[part.previous(slot)].not();
            model.addExactlyOne(new Literal[] {held[slot], envious[slot], absent});
        }
    }

    private Literal literal(int slot, int stance) {
        if (Stance.is(stances[slot], stance)) {
            return model.trueLiteral();
        }
        return Stance.has(stances[slot], stance) ? model.newBoolVar("") : model.falseLiteral();
    }

    /** Returns the hospital's load. */
    private LinearExpr addHospital(int hospital, Aim aim) {
        LinearExprBuilder above = LinearExpr.newBuilder();
        int terms = 0;
        for (int slot = part.start(hospital); slot < part.end(hospital); slot++) {
            if (Stance.has(stances[slot], Stance.ENVIOUS)) {
                addEnvy(slot, above.build(), aim);
            }
            if (Stance.has(stances[slot], Stance.HELD)) {
                above.addTerm(held[slot], part.size(slot));
                terms++;
            }
            if (terms == LONGEST_SUM) {
                IntVar sum = model.newIntVar(0, part.room(slot), "");
                model.addEquality(sum, above);
                above = LinearExpr.newBuilder().add(sum);
                terms = 1;
            }
        }
        model.addLessOrEqual(above, part.room(part.end(hospital) - 1));
        return above.build();
    }

    private void addEnvy(int slot, LinearExpr above, Aim aim) {
        long noRoom = part.room(slot) - part.size(slot) + 1L;
        if (Stance.has(stances[slot], Stance.STRICT)) {
            model.addGreaterOrEqual(above, noRoom).onlyEnforceIf(envious[slot]);
        } else if (aim == Aim.FAIREST) {
            BoolVar blocks = model.newBoolVar("");
            model.addGreaterOrEqual(above, noRoom).onlyEnforceIf(new Literal[] {envious[slot], blocks.not()});
            blocking.add(blocks);
        }
    }

    private void addAim(Aim aim, @Nullable Solution known) {
        if (aim == Aim.FAIREST) {
            model.minimize(blocking);
            if (known != null) {
                model.addLessThan(blocking, known.score().blocking());
            }
        } else if (aim == Aim.LARGEST) {
            model.maximize(size);
            if (known != null) {
                model.addGreaterThan(size, known.score().size());
            }
        }
    }
}
