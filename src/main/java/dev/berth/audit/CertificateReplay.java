package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.allocate.Certifier;
import dev.berth.allocate.Options;
import dev.berth.allocate.Status;
import dev.berth.format.json.CertificateJson;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Certificate;
import dev.berth.verify.certificate.CertificateChecker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a bundle's certificate: that it is the one that the result names, that it makes the result's claim, and that it holds. */
final class CertificateReplay {
    private CertificateReplay() {}

    /** Says whether the result's claim is proved. Takes the certificate as JSON, if the bundle has one. */
    static boolean check(
            @Nullable String text, Instance instance, Options options, ResultClaims claims, AuditReport report)
            throws IOException {
        Certificate certificate = text == null ? null : read(text);
        if (!Objects.equals(claims.certificateHash(), certificate == null ? null : CertificateJson.hash(certificate))) {
            throw changed();
        }
        if (certificate == null) {
            if (claims.certified()) {
                throw wrong("The result is marked as certified, but names no certificate.");
            }
            if (options.certificate()) {
                report.notProved(
                        "Anything by a certificate. The request asked for one, but the result is uncertified.");
            }
            return false;
        }
        Assertion claim = Certifier.claim(
                claims.status().equals(Status.SOLVED.word()) ? Status.SOLVED : Status.IMPOSSIBLE,
                options.stabilityFor(instance),
                options.objective(),
                Math.max(0, Objects.requireNonNullElse(claims.size(), 0L)),
                Math.max(0, Objects.requireNonNullElse(claims.blockingPairs(), 0L)));
        if (!certificate.claim().equals(claim)
                || !certificate.seed().equals(options.seedOrDefault())
                || certificate.ties() != options.ties()) {
            throw wrong("It is not a proof that " + claim.inWords() + " under the request's lottery.");
        }
        CertificateChecker.flaw(instance, certificate).ifPresent(flaw -> {
            throw wrong(flaw);
        });
        report.proved("The certificate proves, without the solver, that " + claim.inWords() + ".");
        return true;
    }

    static Refutation changed() {
        return new Refutation(
                "certificate-changed", null, "The bundle does not hold the certificate that its result names.");
    }

    private static Certificate read(String text) throws IOException {
        try {
            return CertificateJson.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
        } catch (InvalidInputException neverWritten) {
            throw changed();
        }
    }

    private static Refutation wrong(String why) {
        return new Refutation(
                "certificate-wrong", null, "The logged certificate does not prove the result's claim. " + why);
    }
}
