package dev.berth.service.store;

import java.sql.SQLException;

/** A statement or a connection failed. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StoreException(SQLException cause) {
        super(cause.getMessage(), cause);
    }

    /** Whether a row would have broken a key or another constraint, which SQL calls an error of class 23. */
    public boolean brokeConstraint() {
        return getCause() instanceof SQLException cause
                && String.valueOf(cause.getSQLState()).startsWith("23");
    }
}
