package dev.berth.service.store;

import java.sql.SQLException;

/** A statement or a connection failed. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StoreException(SQLException cause) {
        super(cause.getMessage(), cause);
    }
}
