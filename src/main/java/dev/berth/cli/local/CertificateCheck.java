package dev.berth.cli.local;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.format.json.CertificateJson;
import dev.berth.format.source.UserFiles;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Problem;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.rules.Families;
import dev.berth.market.text.Text;
import dev.berth.verify.Verdict;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Certificate;
import dev.berth.verify.certificate.CertificateChecker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code verify} finds of a certificate's file. A file that is no certificate proves nothing, and so fails.
 *
 * @param certificate null if the file is none
 * @param flaw why it fails; null if it holds
 */
record CertificateCheck(
        @Nullable Certificate certificate, @Nullable String flaw) {
    static CertificateCheck of(Path file, Instance instance) throws IOException {
        if (Files.isDirectory(file)) {
            throw UserFiles.refusal("unreadable-file", "This is a folder. Name the certificate's file.", file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            Certificate certificate = CertificateJson.read(in);
            return new CertificateCheck(
                    certificate, CertificateChecker.flaw(instance, certificate).orElse(null));
        } catch (FileSystemException e) {
            throw UserFiles.unreadable(e, file);
        } catch (InvalidInputException malformed) {
            Problem first = malformed.problems().get(0);
            return new CertificateCheck(null, (first.where().isEmpty() ? "" : first.where() + ": ") + first.message());
        }
    }

    /** Fails it if it is about another stability or lottery than the user named. Null stands for any. */
    CertificateCheck expecting(
            @Nullable Stability stability, @Nullable String seed, @Nullable Ties ties, Instance instance) {
        if (certificate == null || flaw != null) {
            return this;
        }
        if (stability != null && !stability.implies(certificate.claim().stability())) {
            return failing("It is about the stability \""
                    + certificate.claim().stability().word() + "\", not \"" + stability.word() + "\".");
        }
        if (instance.hasTies() && seed != null && !seed.equals(certificate.seed())) {
            return failing("It is for the seed " + Text.quote(certificate.seed()) + ", not " + Text.quote(seed) + ".");
        }
        if (instance.hasTies() && ties != null && ties != certificate.ties()) {
            return failing("It is for the ties \"" + certificate.ties().word() + "\", not \"" + ties.word() + "\".");
        }
        return this;
    }

    /**
     * Fails it unless a matching has the stability that it is about and any that the user named, and reaches its bound. That
     * none has fewer than 0 blocking pairs is true of every market, and says nothing of a stable matching's size.
     */
    CertificateCheck reachedBy(Verdict verdict, @Nullable Stability named) {
        if (certificate == null || flaw != null) {
            return this;
        }
        if (named != null && !(verdict.feasible() && verdict.stability().implies(named))) {
            return failing("The matching lacks the stability \"" + named.word() + "\".");
        }
        Assertion claim = certificate.claim();
        boolean isEmpty = claim.kind() != Assertion.Kind.NONE_LARGER && claim.bound() == 0;
        long figure = claim.kind() == Assertion.Kind.NONE_LARGER ? verdict.size() : verdict.blockingPairs();
        return !isEmpty
                        && verdict.feasible()
                        && verdict.stability().implies(claim.stability())
                        && figure == claim.bound()
                ? this
                : failing("It proves that " + claim.inWords() + ", which does not show that this matching is optimal.");
    }

    boolean holds() {
        return flaw == null;
    }

    String text(Instance instance, boolean withMatching) {
        if (certificate == null || flaw != null) {
            return "The certificate fails. " + flaw + "\n";
        }
        String ties = certificate.ties() == Ties.OPTIMISE
                ? ", with tied entries counted as equal"
                        + (hasPatterns(instance)
                                ? " and the rows of patterns drawn with the seed " + Text.quote(certificate.seed())
                                : "")
                : ", after the lottery with the seed " + Text.quote(certificate.seed());
        return "The certificate holds: " + certificate.claim().inWords() + (instance.hasTies() ? ties : "") + "."
                + (withMatching ? " So this matching is optimal.\n" : "\n");
    }

    void writeFields(JsonGenerator json) throws IOException {
        json.writeBooleanField("holds", holds());
        if (certificate != null) {
            CertificateJson.writeClaim(certificate, json);
        }
        if (flaw != null) {
            json.writeStringField("flaw", flaw);
        }
    }

    private static boolean hasPatterns(Instance instance) {
        Families families = instance.rules().families();
        return IntStream.range(0, families.count())
                .anyMatch(family -> families.get(family).pattern() != null);
    }

    private CertificateCheck failing(String reason) {
        return new CertificateCheck(certificate, reason);
    }
}
