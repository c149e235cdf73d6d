package dev.berth.fault;

/** A Byteman rule. These put faults into the packaged service from outside, so that it needs no hooks for tests. */
record Rule(String type, String method, String at, String condition, String action) {
    String script(int number) {
        return String.join(
                "\n",
                "RULE rule " + number,
                "CLASS " + type,
                "METHOD " + method,
                "AT " + at,
                "IF " + condition,
                "DO " + action,
                "ENDRULE\n");
    }
}
