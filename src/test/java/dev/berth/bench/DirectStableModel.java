package dev.berth.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.berth.market.Market;

/**
 * The largest stable matching as one CP-SAT model, with no pruning: a yardstick for the solver's speed, and a second
 * opinion on markets too large for exhaustive search. Each pair has one Boolean for being held and one for envy. Envy
 * demands that better-ranked occupants leave no room.
 */
public final class DirectStableModel {
    /** The size given for a market that has no stable matching. */
    public static final long NONE = -1;

    private final Market market;
    private final CpModel model = new CpModel();
    private final BoolVar[] held;
    private final BoolVar[] envious;
    private final LinearExprBuilder size = LinearExpr.newBuilder();

    private DirectStableModel(Market market) {
        this.market = market;
        held = new BoolVar[market.pairCount()];
        envious = new BoolVar[market.pairCount()];
    }

    /** The proved size, or {@link #NONE}. The market must have no ties. CP-SAT uses its defaults, and so every core. */
    public static long largestStable(Market market) {
        Loader.loadNativeLibraries();
        DirectStableModel direct = new DirectStableModel(market);
        for (int agent = 0; agent < market.agentCount(); agent++) {
            direct.addAgent(agent);
        }
        for (int hospital = 0; hospital < market.hospitalCount(); hospital++) {
            direct.addHospital(hospital);
        }
        direct.model.maximize(direct.size);
        CpSolver solver = new CpSolver();
        CpSolverStatus status = solver.solve(direct.model);
        return switch (status) {
            case OPTIMAL -> solver.value(direct.size);
            case INFEASIBLE -> NONE;
            default -> throw new IllegalStateException("CP-SAT ended with " + status);
        };
    }

    private void addAgent(int agent) {
        LinearExprBuilder asGood = LinearExpr.newBuilder();
        for (int pair = market.firstPair(agent); pair < market.endPair(agent); pair++) {
            held[pair] = model.newBoolVar("");
            envious[pair] = model.newBoolVar("");
            model.addEquality(asGood.add(held[pair]), envious[pair].not());
            size.addTerm(held[pair], market.size(agent));
        }
    }

    private void addHospital(int hospital) {
        LinearExprBuilder above = LinearExpr.newBuilder();
        for (int slot = market.firstSlot(hospital); slot < market.endSlot(hospital); slot++) {
            int seats = market.size(market.agentAt(slot));
            model.addGreaterThan(above, market.capacity(hospital) - seats).onlyEnforceIf(envious[market.pairAt(slot)]);
            above.addTerm(held[market.pairAt(slot)], seats);
        }
        model.addLessOrEqual(above, market.capacity(hospital));
    }
}
