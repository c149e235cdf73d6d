package dev.berth.service.console.words;

/**
 * Something that a reader said about a file, as a page shows it.
 *
 * @param language the tag of the page's language, or that of English if the catalogue lacks the sentence
 */
public record Translation(String text, String language) {
    public static final Translation NONE = new Translation("", Language.ENGLISH.tag());

    /** Whole sentences: those of an account, a question, a warning or a problem. */
    public static Translation ofMessage(String english, Words words) {
        return of("message", english, words);
    }

    /** What an answer to a question means. */
    public static Translation ofAnswer(String english, Words words) {
        return of("answer", english, words);
    }

    /** Why a column or a row was left out. */
    public static Translation ofReason(String english, Words words) {
        return of("reason", english, words);
    }

    /** A file or a sheet. */
    public static String ofTable(String english, Words words) {
        return PhraseCatalogue.READER
                .translate("file", english, words.language())
                .orElse(english);
    }

    /** The same, with any row and column. */
    static String ofPlace(String english, Words words) {
        return PhraseCatalogue.READER
                .translate("where", english, words.language())
                .orElse(english);
    }

    private static Translation of(String section, String english, Words words) {
        return PhraseCatalogue.READER
                .translate(section, english, words.language())
                .map(text -> new Translation(text, words.language().tag()))
                .orElseGet(() -> new Translation(
                        OfficialsTerms.in(OfficialsTerms.withoutFlags(english)), Language.ENGLISH.tag()));
    }
}
