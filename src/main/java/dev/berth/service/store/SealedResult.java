package dev.berth.service.store;

import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.audit.ResultHash;
import dev.berth.format.json.ResultJson;

/**
 * A verified result with the texts that are stored of it, and the hash that the audit log records.
 *
 * @param figures a JSON object of the fields that name no agent
 * @param names a JSON object of the warnings and the examples of blocking pairs
 */
public record SealedResult(Result result, String figures, String names, String hash) {
    public static SealedResult of(Result result) {
        String figures = StoredJson.objectText(json -> ResultJson.writeFigures(result, json));
        String names = StoredJson.objectText(json -> ResultJson.writeNamed(result, json));
        Placed placed = result.placed();
        ResultHash hash = new ResultHash(figures, names);
        if (placed != null) {
            hash.addAll(placed.matching());
        }
        return new SealedResult(result, figures, names, hash.finish());
    }
}
