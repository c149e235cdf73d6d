package dev.berth.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.berth.market.InvalidInputException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckpointTest {
    /** The first test key of RFC 8032. */
    private static final String PRIVATE_PEM = pem(
            "PRIVATE KEY",
            "302e020100300506032b657004220420" + "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60");

    private static final String PUBLIC_KEY = "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a";

    private final SigningKey key = SigningKey.ofPem("example.org/log", PRIVATE_PEM, "key.pem");
    private final Checkpoint checkpoint = key.sign(new Frontier());

    @Test
    void verifiesTheExampleOfTheSignedNoteSpecification() {
        VerifierKey example = VerifierKey.parse("example.com/foo+530d903a+AekyeRrm56hApGFkyQR4ZCbV54Id2LKaANYcrnKv3U2k")
                .orElseThrow();
        byte[] signature = Base64.getDecoder()
                .decode("Uw2QOkn8srV1yJGh2VYRlL1Tnagv1YEq6TfXppzi2ONncAlTgK7Ztg1ERYNZXsYjOBH3mFXmRKuwHjG1Yu72IneyaQM=");
        assertThat(signature).startsWith(example.id());
        assertThat(example.verifies("This is an example message.\n", Arrays.copyOfRange(signature, 4, 68)))
                .isTrue();
    }

    @Test
    void publicKeyIsWorkedOutFromThePrivateOne() {
        String encoded = Base64.getEncoder().encodeToString(HexFormat.of().parseHex("01" + PUBLIC_KEY));
        assertThat(key.verifierKey().toString()).startsWith("example.org/log+").endsWith("+" + encoded);
    }

    @Test
    void noteHasTheStandardLines() {
        assertThat(checkpoint.note())
                .startsWith(
                        "example.org/log\n0\n47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=\n\n\u2014 example.org/log ")
                .endsWith("=\n");
        assertThat(Checkpoint.parse(checkpoint.note())).hasValue(checkpoint);
    }

    @Test
    void noCharacterOfANoteCanBeChanged() {
        String note = checkpoint.note();
        assertThat(checkpoint.isSignedBy(key.verifierKey())).isTrue();
        for (int at = 0; at < note.length(); at++) {
            String changed = note.substring(0, at) + (char) (note.charAt(at) + 1) + note.substring(at + 1);
            assertThat(Checkpoint.parse(changed).filter(parsed -> parsed.isSignedBy(key.verifierKey())))
                    .isEmpty();
        }
    }

    @Test
    void signaturesOfOthersArePassedOver() {
        String cosigned = checkpoint.note().replace("\n\n", "\n\n\u2014 witness AAAAAAAA\n");
        assertThat(Checkpoint.parse(cosigned).orElseThrow().isSignedBy(key.verifierKey()))
                .isTrue();
        assertThat(checkpoint.isSignedByAny(List.of(MemoryLog.newKey().verifierKey())))
                .isFalse();
    }

    @Test
    void readsNotesAsAConsumerSavesThem() {
        String saved =
                checkpoint.note() + "\n" + checkpoint.note() + checkpoint.note().strip();
        assertThat(Checkpoint.parseAll(saved.replace("\n", "\r\n"), "saved.txt"))
                .containsExactly(checkpoint, checkpoint, checkpoint);
        assertThatThrownBy(() -> Checkpoint.parseAll(checkpoint.note() + "more", "saved.txt"))
                .hasMessageContaining("saved.txt line 6");
        assertThatThrownBy(() -> Checkpoint.parseAll("", "saved.txt")).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void trustedKeyMayBeALineOrEitherHalfInPem() {
        String line = key.verifierKey().toString();
        for (String text :
                List.of(line + "\n\n", PRIVATE_PEM, pem("PUBLIC KEY", "302a300506032b6570032100" + PUBLIC_KEY))) {
            assertThat(checkpoint.isSignedByAny(KeyFiles.parse(text, "key"))).isTrue();
        }
        for (String text : List.of("", line.replace("org", "com"), pem("PUBLIC KEY", "00"), pem("PRIVATE KEY", ""))) {
            assertThatThrownBy(() -> KeyFiles.parse(text, "key")).isInstanceOf(InvalidInputException.class);
        }
        assertThatThrownBy(() -> SigningKey.ofPem("my log", PRIVATE_PEM, "key")).hasMessageContaining("without spaces");
    }

    private static String pem(String label, String hex) {
        return MemoryLog.pem(label, HexFormat.of().parseHex(hex));
    }
}
