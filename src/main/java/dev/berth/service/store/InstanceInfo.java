package dev.berth.service.store;

/**
 * What is known of a stored instance without unpacking it.
 *
 * @param hash the SHA-256 of its canonical JSON, which is also its {@code instanceRef}
 * @param listEntries the entries of all its lists, and one for each hospital
 * @param readerWarnings a JSON array of the warnings about the file that it came from
 */
public record InstanceInfo(String hash, int agents, int listEntries, String readerWarnings) {}
