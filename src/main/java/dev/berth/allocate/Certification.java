package dev.berth.allocate;

import dev.berth.verify.certificate.Certificate;
import org.jspecify.annotations.Nullable;

/**
 * What came of a request for a certificate.
 *
 * @param certificate one that the checker has accepted; null if the result is uncertified, and a warning then says why
 * @param proveMillis the wall time of the search for it
 * @param checkMillis the wall time of the check
 */
public record Certification(@Nullable Certificate certificate, double proveMillis, double checkMillis) {
    public boolean isCertified() {
        return certificate != null;
    }
}
