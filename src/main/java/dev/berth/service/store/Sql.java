package dev.berth.service.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/**
 * Statements on one connection, for what Hibernate cannot say: locks, arrays and {@code COPY}. Values travel only as
 * parameters. It needs no Quarkus, so the command line can use it too.
 */
public final class Sql {
    /** Reads the current row. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private static final int ROWS_PER_FETCH = 4000;

    private final Connection connection;

    public Sql(Connection connection) {
        this.connection = connection;
    }

    /** One field of each row as text: an array parameter for {@code unnest}, which the statement casts to its type. */
    public static <T> @Nullable String[] column(List<T> rows, Function<T, @Nullable Object> field) {
        return rows.stream()
                .map(row -> Objects.toString(field.apply(row), null))
                .toArray(String[]::new);
    }

    /** Runs a statement and ignores any rows that it returns. */
    public void execute(String statement, @Nullable Object... parameters) {
        try (PreparedStatement prepared = prepare(statement, parameters)) {
            prepared.execute();
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    public <T> List<T> list(String query, RowReader<T> reader, @Nullable Object... parameters) {
        try (PreparedStatement prepared = prepare(query, parameters);
                ResultSet rows = prepared.executeQuery()) {
            List<T> values = new ArrayList<>();
            while (rows.next()) {
                values.add(reader.read(rows));
            }
            return values;
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    /** Reads rows a few thousand at a time, for as long as the reader answers true. It needs a transaction. */
    public void scan(String query, RowReader<Boolean> reader, @Nullable Object... parameters) {
        scan(ROWS_PER_FETCH, query, reader, parameters);
    }

    /** The same for rows so long that fewer should be fetched at a time. */
    public void scan(int rowsPerFetch, String query, RowReader<Boolean> reader, @Nullable Object... parameters) {
        try (PreparedStatement prepared = prepare(query, parameters)) {
            prepared.setFetchSize(rowsPerFetch);
            try (ResultSet rows = prepared.executeQuery()) {
                boolean more = true;
                while (more && rows.next()) {
                    more = reader.read(rows);
                }
            }
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    public <T> Optional<T> first(String query, RowReader<T> reader, @Nullable Object... parameters) {
        return list(query, reader, parameters).stream().findFirst();
    }

    /** The one number that a query gives. */
    public long number(String query, @Nullable Object... parameters) {
        return first(query, row -> row.getLong(1), parameters).orElseThrow();
    }

    /** Runs {@code COPY ... FROM STDIN (FORMAT binary)} on the rows that {@code source} writes. */
    public void copy(String statement, Consumer<CopyRows> source) {
        try (CopyRows rows =
                new CopyRows(connection.unwrap(PGConnection.class).getCopyAPI().copyIn(statement))) {
            source.accept(rows);
            rows.finish();
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }

    private PreparedStatement prepare(String statement, @Nullable Object[] parameters) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < parameters.length; i++) {
            prepared.setObject(i + 1, parameters[i]);
        }
        return prepared;
    }
}
