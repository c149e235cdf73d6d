package dev.berth.verify;

import java.util.List;

/**
 * What lies behind a reason of the kind {@link Reason.Kind#FAMILY}, for a caller that words it itself.
 *
 * @param asked whether the family put any row with this hospital above the row that it got
 * @param keptOut the other members' places that spoil those rows; none if a row fails only for all its members together
 */
public record FamilyObstacles(boolean asked, List<KeptOut> keptOut) {
    /** A member, by its number, and why it would not fit at a hospital even without the rest of its family. */
    public record KeptOut(int member, Reason reason) {}
}
