package dev.berth.market;

/**
 * Something in accepted input that its author may not have meant. There is one warning for each kind.
 *
 * @param code the kind, in kebab case
 * @param message how often it occurs, with examples
 */
public record Warning(String code, String message) {}
