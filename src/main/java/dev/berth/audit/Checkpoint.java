package dev.berth.audit;

import dev.berth.market.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A signed statement of the log's size and root hash: a C2SP checkpoint, written as a C2SP signed note.
 *
 * @param origin the log's name
 * @param root in base64
 */
public record Checkpoint(String origin, long size, String root, List<Signature> signatures) {
    private static final String DASH = "\u2014 ";
    private static final Pattern NOTE = Pattern.compile(
            "([^\\p{Cntrl}]+)\n(0|[1-9]\\d{0,17})\n([A-Za-z0-9+/]{43}=)\n\n((?:" + DASH + "\\S+ \\S+\n){1,100})");

    /**
     * One signature line. Others who have seen a checkpoint may add theirs.
     *
     * @param value the key's id and the signature, in base64
     */
    public record Signature(String name, String value) {}

    public Checkpoint {
        signatures = List.copyOf(signatures);
    }

    /** Reads exactly one note; empty if it is malformed. No signature is checked. */
    public static Optional<Checkpoint> parse(String note) {
        Matcher matcher = NOTE.matcher(note);
        return matcher.matches() ? Optional.of(of(matcher)) : Optional.empty();
    }

    /**
     * Reads notes that were saved one after another, as from the topic.
     *
     * @throws InvalidInputException if there is none, or anything else between them
     */
    public static List<Checkpoint> parseAll(String text, String where) {
        String notes = text.replace("\r\n", "\n").strip() + "\n";
        List<Checkpoint> checkpoints = new ArrayList<>();
        Matcher matcher = NOTE.matcher(notes);
        for (int at = 0; at < notes.length(); ) {
            if (!matcher.region(at, notes.length()).lookingAt()) {
                throw new InvalidInputException(
                        "invalid-checkpoint",
                        "This is not a checkpoint. Give the values of records from the topic berth.checkpoints, in"
                                + " UTF-8.",
                        where + " line " + (notes.substring(0, at).lines().count() + 1));
            }
            checkpoints.add(of(matcher));
            at = matcher.end();
            while (notes.startsWith("\n", at)) {
                at++;
            }
        }
        return checkpoints;
    }

    public String note() {
        StringBuilder note = new StringBuilder(signedText()).append('\n');
        for (Signature signature : signatures) {
            note.append(DASH + signature.name() + " " + signature.value() + "\n");
        }
        return note.toString();
    }

    public byte[] rootHash() {
        return Base64Text.bytes(root);
    }

    /** Signatures by other keys are passed over. */
    public boolean isSignedBy(VerifierKey key) {
        for (Signature signature : signatures) {
            byte[] bytes = Base64Text.bytes(signature.value());
            if (key.name().equals(origin)
                    && signature.name().equals(origin)
                    && Arrays.mismatch(bytes, key.id()) == VerifierKey.ID_BYTES
                    && key.verifies(signedText(), Arrays.copyOfRange(bytes, VerifierKey.ID_BYTES, bytes.length))) {
                return true;
            }
        }
        return false;
    }

    boolean isSignedByAny(Collection<VerifierKey> keys) {
        return keys.stream().anyMatch(key -> isSignedBy(key.named(origin)));
    }

    String signedText() {
        return origin + "\n" + size + "\n" + root + "\n";
    }

    private static Checkpoint of(Matcher note) {
        List<Signature> signatures = note.group(4)
                .lines()
                .map(line -> line.split(" ", 3))
                .map(words -> new Signature(words[1], words[2]))
                .toList();
        return new Checkpoint(note.group(1), Long.parseLong(note.group(2)), note.group(3), signatures);
    }
}
