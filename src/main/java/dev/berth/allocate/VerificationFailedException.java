package dev.berth.allocate;

/** The verifier did not confirm what a solver claimed. The matching is withheld. */
public final class VerificationFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public VerificationFailedException(String message) {
        super(message);
    }
}
