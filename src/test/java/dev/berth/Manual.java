package dev.berth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pages under {@code docs}, so that tests run the very commands that a reader would copy. */
public final class Manual {
    public static final String README = "../README";

    private Manual() {}

    public static String page(String name) throws IOException {
        return Files.readString(Path.of("docs", name + ".md"));
    }

    /** The shell blocks between this heading and the next. */
    public static List<String> scripts(String page, String heading) throws IOException {
        return blocks(page, heading, "sh");
    }

    /** The blocks of one language between this heading and the next. */
    public static List<String> blocks(String page, String heading, String language) throws IOException {
        Matcher section = Pattern.compile("(?ms)^#+ " + Pattern.quote(heading) + "$(.*?)(^##+ |\\z)")
                .matcher(page(page));
        assertThat(section.find()).as("%s has the heading %s", page, heading).isTrue();
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(section.group(1))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
