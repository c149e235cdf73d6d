package dev.berth.service.console.view;

import java.util.List;

/**
 * What was typed to find an applicant, and who might be meant.
 *
 * @param more whether there are further matches
 */
public record Search(String typed, List<Match> matches, boolean more) {
    public static final Search NONE = new Search("", List.of(), false);

    /** An applicant of one allocation. */
    public record Match(String applicant, Heading heading) {}
}
