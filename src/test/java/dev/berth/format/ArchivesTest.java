package dev.berth.format;

import static dev.berth.format.Samples.assertMarket;
import static dev.berth.format.Samples.assertRefused;
import static dev.berth.format.Samples.canonical;
import static dev.berth.format.Samples.read;
import static dev.berth.format.Samples.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Instance;
import dev.berth.market.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
    private static final ReadOptions SMALL = ReadOptions.DEFAULT.withLimits(new Limits(99, 99, 50_000, 99, 99));

    @TempDir
    Path temp;

    private static Instance upload(byte[] bytes) {
        return InstanceFiles.read(new ByteArrayInputStream(bytes), "upload", SMALL);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void zipOfAFolderIsReadWithoutWhatSystemsAddToIt() throws IOException {
        Instance instance = upload(zip(
                "round/agents.csv", "id,choice 1\na,h",
                "round/hospitals.csv", "id,capacity,choice 1\nh,1,a",
                "round/.DS_Store", "\0\0\0\0",
                "__MACOSX/round/._agents.csv", "\0\0\0\0"));
        assertMarket(instance, "a: h | h*1: a");
        assertThat(instance.warnings()).isEmpty();
    }

    @Test
    void formatIsKnownByContentInsideGzipToo() throws IOException {
        for (String example : List.of("families.json", "template.xlsx", "glasgow.txt", "graphmatching.txt")) {
            Path path = Path.of("examples", example);
            assertThat(canonical(upload(gzip(Files.readAllBytes(path))))).isEqualTo(canonical(read(path)));
        }
    }

    @Test
    void whatUnpacksPastTheLimitIsRefused() throws IOException {
        String half = " ".repeat(30_000);
        for (byte[] bomb : List.of(
                zip("a.csv", half, "b.csv", half),
                zip("[Content_Types].xml", half, "xl/workbook.xml", half),
                gzip((half + half).getBytes(UTF_8)))) {
            assertRefused(() -> upload(bomb), Limits.EXCEEDED, "50,000 bytes");
        }
    }

    @Test
    void zipThatUnderstatesItsSizeIsRefused() throws IOException {
        byte[] bomb = zip("a.csv", " ".repeat(1_000_000));
        int directory = new String(bomb, ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bomb).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 10);
        assertRefused(() -> upload(bomb), Limits.EXCEEDED, "declares");
    }

    @Test
    void archiveThatIsCutShortIsDamaged() throws IOException {
        byte[] json = Files.readAllBytes(Path.of("examples/families.json"));
        for (byte[] whole : List.of(gzip(json), zip("a.json", new String(json, UTF_8)))) {
            assertRefused(() -> upload(Arrays.copyOf(whole, whole.length - 30)), "damaged-file", "cut short");
        }
    }

    @Test
    void fileOfTheWrongKindIsNamedForWhatItIs() {
        assertRefused(() -> upload("%PDF-1.7".getBytes(UTF_8)), "unknown-format", "PDF");
        assertRefused(() -> upload("\u00D0\u00CF\u0011\u00E0".getBytes(ISO_8859_1)), "unknown-format", ".xls");
        assertRefused(
                () -> upload("\u0089PNG\r\n\u001a\n\0\0\0\rIHDR\0\0".getBytes(ISO_8859_1)), "unknown-format", "binary");
        assertRefused(
                () -> upload(zip("[Content_Types].xml", "", "word/document.xml", "")),
                "unknown-format",
                "not an .xlsx");
        assertRefused(() -> upload("Dear all,\nthe round is closed.".getBytes(UTF_8)), "unknown-format", "No market");
        assertRefused(() -> upload(new byte[0]), "empty-input", "is empty");
        assertRefused(() -> read(temp), "empty-input", "no files");
        assertRefused(() -> read(temp.resolve("absent")), "unreadable-file", "absent");
    }
}
