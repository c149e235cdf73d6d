package dev.berth.format;

import static dev.berth.format.Samples.assertMarket;
import static dev.berth.format.Samples.assertRefused;
import static dev.berth.format.Samples.read;

import dev.berth.market.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbooks are spelled out as other programs write them, since Berth's own writer uses few kinds of cell. */
class WorkbookTest {
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    @TempDir
    Path temp;

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String sheet(String... rows) {
        return "<worksheet><sheetData><row>" + String.join("</row><row>", rows) + "</row></sheetData></worksheet>";
    }

    /** A workbook whose one agent has these cells for its id and size. Style 1 is a date, and style 2 is 000. */
    private Path workbook(String id, String size) throws IOException {
        return Files.write(
                temp.resolve("market.xlsx"),
                Samples.zip(
                        "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                                + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                                + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE
                                + "sharedStrings+xml'/></Types>",
                        "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                                + "<sheet name='Notes' sheetId='3' r:id='c'/><sheet name='Sheet1' sheetId='1' r:id='a'/>"
                                + "<sheet name='Sheet2' sheetId='2' r:id='b'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='/xl/b.xml'/>"
                                + "<Relationship Id='c' Target='c.xml'/></Relationships>",
                        "xl/styles.xml",
                        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts><cellXfs>"
                                + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                        "xl/sharedStrings.xml",
                        "<sst><si><t>york</t></si><si><r><t>山</t></r><r><t>田</t></r><rPh><t>ヤマダ</t></rPh></si></sst>",
                        "xl/a.xml",
                        sheet(
                                text("Round 1"),
                                text("id") + text("size") + text("choice 1"),
                                id + size + "<c t='s'><v>0</v></c>"),
                        "xl/b.xml",
                        sheet(text("school") + text("seats"), text("york") + "<c><v>9</v></c>"),
                        "xl/c.xml",
                        sheet(text("Fill in both sheets."))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <c t='s'><v>1</v></c>                         | <c><v>4</v></c>                        | 山田*4
            <c><v>12.0</v></c>                            | <c t='inlineStr'><is><t>4.0</t></is></c> | 12*4
            <c><v>1.2E+11</v></c>                         | <c><f>2+2</f><v>4</v></c>              | 120000000000*4
            <c><v>1.1000000000000001</v></c>              | <c><v>4.000</v></c>                    | 1.1*4
            <c s='2'><v>7</v></c>                         | <c s='2'><v>4</v></c>                  | 007*4
            <c t='str'><f>LOWER(Z1)</f><v>ann</v></c>     | <c/>                                   | ann
            <c t='inlineStr'><is><t>a_x005F_x0041_</t></is></c> | <c t='str'><f>IF(Z1,2,"")</f><v></v></c> | a_x0041_
            """)
    void cellIsReadAsTheSpreadsheetShowsIt(String id, String size, String agent) throws IOException {
        assertMarket(read(workbook(id, size)), agent + ": york | york*9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <c s='1'><v>46024</v></c> | <c><v>1</v></c>                         | column A | into a date
            <c><v>1</v></c>           | <c s='1'><v>4</v></c>                   | column B | holds a date
            <c><v>1</v></c>           | <c><f>2+2</f><v></v></c>                | column B | without a value
            <c><v>1</v></c>           | <c><f>2+2</f></c>                       | column B | without a value
            <c t='e'><f>Z1</f><v>#N/A</v></c> | <c><v>1</v></c>                 | column A | spreadsheet's error
            """)
    void cellWithoutATrueValueIsRefused(String id, String size, String column, String words) {
        assertRefused(
                () -> read(workbook(id, size)), "invalid-cell", "market.xlsx sheet \"Sheet1\" row 3, " + column, words);
    }

    @Test
    void damagedWorkbookGetsAPlainMessage() {
        assertRefused(() -> read(workbook("<c t='s'><v>x</v></c>", "")), "damaged-file", "Sheet1");
        assertRefused(() -> read(workbook("<c>", "")), "damaged-file", "Sheet1");
    }

    @Test
    void endlessNestingOrTextIsRefusedBeforeItIsParsed() {
        assertRefused(() -> read(workbook("<a>".repeat(10_000), "")), Limits.EXCEEDED, "nesting");
        assertRefused(() -> read(workbook(text("x".repeat(2_000_000)), "")), Limits.EXCEEDED, "length");
    }
}
