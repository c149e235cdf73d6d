package dev.berth.audit;

import dev.berth.market.InvalidInputException;
import java.util.List;
import java.util.Optional;

/** Reads the keys that an auditor trusts. */
public final class KeyFiles {
    /** A key in PEM has no name. A trusted key is tried under the name of whichever log it is checked against. */
    private static final String ANY_NAME = "berth";

    private KeyFiles() {}

    /**
     * Reads verifier keys, one on each line, or one public or private key in PEM.
     *
     * @throws InvalidInputException if the text is anything else
     */
    public static List<VerifierKey> parse(String text, String where) {
        if (text.contains("PRIVATE KEY-----")) {
            return List.of(SigningKey.ofPem(ANY_NAME, text, where).verifierKey());
        }
        List<Optional<VerifierKey>> keys = text.contains("-----BEGIN ")
                ? List.of(VerifierKey.ofX509(ANY_NAME, pemBlock(text, "PUBLIC KEY")))
                : text.lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> VerifierKey.parse(line.strip()))
                        .toList();
        if (keys.isEmpty() || keys.contains(Optional.empty())) {
            throw new InvalidInputException(
                    "invalid-key",
                    "This is not a key. Give what 'berth audit key' prints, or an Ed25519 key in PEM.",
                    where);
        }
        return keys.stream().map(Optional::orElseThrow).toList();
    }

    /** The content of the PEM block with this label, or no bytes. */
    static byte[] pemBlock(String pem, String label) {
        String begin = "-----BEGIN " + label + "-----";
        int start = pem.indexOf(begin) + begin.length();
        int end = pem.indexOf("-----END " + label + "-----", start);
        return start < begin.length() || end < 0
                ? new byte[0]
                : Base64Text.bytes(pem.substring(start, end).replaceAll("\\s", ""));
    }
}
