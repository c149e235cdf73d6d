package dev.berth.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.allocate.Result;
import dev.berth.format.json.CertificateJson;
import dev.berth.verify.certificate.Certificate;
import java.util.Optional;

/** The certificates of the requests that asked for one. They are kept apart, so that reading an allocation does not load them. */
public final class StoredCertificates {
    private StoredCertificates() {}

    /** Does nothing unless the request asked for a certificate. */
    public static void save(Sql sql, String requestId, Result result) {
        if (result.certification() != null) {
            Certificate certificate = result.certificate();
            sql.execute(
                    "insert into berth_private.certificate (request_id, content) values (?, ?)",
                    requestId,
                    certificate == null ? null : new String(CertificateJson.bytes(certificate), UTF_8));
        }
    }

    /** The certificate as JSON. */
    public static Optional<String> text(Sql sql, String requestId) {
        return sql.first(
                "select content from berth_private.certificate where request_id = ? and content is not null",
                row -> row.getString(1),
                requestId);
    }

    public static void deleteOfMarket(Sql sql, String market) {
        sql.execute("""
                delete from berth_private.certificate c using berth_private.allocation a
                where a.request_id = c.request_id and a.market = ?
                """, market);
    }
}
