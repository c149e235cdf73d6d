package dev.berth.service.console.amend;

import dev.berth.service.console.version.ChangeList;
import java.util.List;

/**
 * Whom an amendment would affect.
 *
 * @param notes what else the sender should check, as sentences
 * @param reference the id that the request will have, so that sending it twice makes one version
 * @param held whether it must wait for approval
 * @param overtaken whether another version was published since the form was opened
 */
public record AmendPreview(
        AmendForm form,
        String headline,
        List<String> notes,
        List<ChangeList.ChangeRow> rows,
        long affected,
        String reference,
        boolean held,
        boolean overtaken) {}
