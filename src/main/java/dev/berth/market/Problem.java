package dev.berth.market;

/**
 * One reason why input was refused.
 *
 * @param code the kind of problem, in kebab case
 * @param message the offending value and a remedy
 * @param where a JSON Pointer, or a file, row and column; empty for the input as a whole
 */
public record Problem(String code, String message, String where) {
    @Override
    public String toString() {
        return where.isEmpty() ? message : where + ": " + message;
    }
}
