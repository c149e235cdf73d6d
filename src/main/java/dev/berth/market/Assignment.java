package dev.berth.market;

/**
 * One agent's place, by id.
 *
 * @param choice the position of the hospital in the agent's list as submitted, from 1; 0 in a matching from elsewhere
 */
public record Assignment(String agent, String hospital, int choice) {}
