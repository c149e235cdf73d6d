package dev.berth.market;

import dev.berth.market.rules.Holdings;
import dev.berth.market.rules.KindAmounts;
import dev.berth.market.rules.Quota;
import dev.berth.market.rules.Rules;
import dev.berth.market.text.Text;
import java.util.Arrays;
import java.util.function.Supplier;

/** Warns of the list entries that can have no effect in a market with rules. {@link Pairing} does so for the others. */
final class ListWarnings {
    private final Members members;
    private final Instance.AllLists lists;
    private final Rules rules;
    private final Priorities priorities;
    private final Findings findings;
    private final Applications applications;
    /** For each hospital, the last agent so far that asks for it. */
    private final int[] lastApplicant;

    /** For each order, the last agent so far that it names. */
    private final int[] lastNamed;

    ListWarnings(Members members, Instance.AllLists lists, Rules rules, Priorities priorities, Findings findings) {
        this.members = members;
        this.lists = lists;
        this.rules = rules;
        this.priorities = priorities;
        this.findings = findings;
        this.applications = new Applications(members.agentCount(), lists.agents(), rules.families());
        this.lastApplicant = new int[members.hospitalCount()];
        Arrays.fill(lastApplicant, -1);
        this.lastNamed = new int[priorities.orderCount()];
        Arrays.fill(lastNamed, -1);
    }

    static void oneSided(Findings findings, Supplier<String> example) {
        findings.warn("one-sided-pair", "A pair that only one side lists is dropped.", example);
    }

    static void repeat(Findings findings, Supplier<String> example) {
        findings.warn("repeated-entry", "Where a list names someone twice, the first entry counts.", example);
    }

    static void tooLarge(Findings findings, Supplier<String> example) {
        findings.warn(
                "too-large",
                "An agent that is larger than the capacity of each of its choices cannot be placed.",
                example);
    }

    void warn() {
        for (int agent = 0; agent < members.agentCount(); agent++) {
            int[] hospitals = applications.of(agent);
            int[] orders = priorities.ordersNaming(agent);
            for (int order : orders) {
                lastNamed[order] = agent;
            }
            checkOwnList(agent, hospitals.length);
            checkChoices(agent, hospitals);
            checkOrdersNaming(agent, orders);
        }
    }

    private void checkOwnList(int agent, int distinct) {
        int entries = lists.agents().end(agent) - lists.agents().start(agent);
        if (applications.followsRows(agent)) {
            if (entries > 0) {
                findings.warn(
                        "unused-list",
                        "An agent whose family gives its own rows follows those, and its own list is not used.",
                        () -> agentName(agent));
            }
        } else if (distinct < entries) {
            repeat(findings, () -> agentName(agent) + " repeats a hospital");
        }
    }

    private void checkChoices(int agent, int[] hospitals) {
        int held = rules.holdings().heldBy(agent);
        boolean fitsSomewhere = held != Holdings.NONE || hospitals.length == 0;
        for (int hospital : hospitals) {
            lastApplicant[hospital] = agent;
            fitsSomewhere = fitsSomewhere || fitsIfAlone(agent, hospital);
            if (hospital != held && !isInEveryOrder(agent, hospital, held)) {
                oneSided(findings, () -> "agent " + agentName(agent) + " lists " + hospitalName(hospital));
            }
        }
        if (held != Holdings.NONE) {
            lastApplicant[held] = agent;
        }
        if (!fitsSomewhere) {
            tooLarge(findings, () -> agentName(agent) + ", for which no choice has enough seats of each kind");
        }
    }

    private boolean isInEveryOrder(int agent, int hospital, int held) {
        boolean listed = names(priorities.orderOfHospital(hospital), agent);
        for (int index : rules.quotas().of(hospital)) {
            Quota quota = rules.quotas().get(index);
            boolean needsOrder = rules.amountAt(quota, agent, members.size(agent)) > 0
                    && Arrays.binarySearch(quota.hospitals(), held) < 0;
            listed &= !needsOrder || names(priorities.orderOfQuota(index), agent);
        }
        return listed;
    }

    private boolean names(int order, int agent) {
        return lastNamed[order] == agent || priorities.isAllTied(order);
    }

    private boolean fitsIfAlone(int agent, int hospital) {
        boolean fits = !rules.hasCapacity(hospital) || members.size(agent) <= members.capacity(hospital);
        KindAmounts needs = rules.needs();
        for (int need = needs.start(agent); rules.seats().isGiven(hospital) && need < needs.end(agent); need++) {
            int seats = rules.seats().find(hospital, needs.kind(need));
            fits &= needs.amount(need)
                    <= (seats == KindAmounts.NONE ? 0 : rules.seats().amount(seats));
        }
        for (int index : rules.quotas().of(hospital)) {
            Quota quota = rules.quotas().get(index);
            fits &= rules.amountAt(quota, agent, members.size(agent)) <= quota.capacity();
        }
        return fits;
    }

    private void checkOrdersNaming(int agent, int[] orders) {
        for (int at = 0; at < orders.length; at++) {
            int order = orders[at];
            if (at > 0 && order == orders[at - 1]) {
                repeat(findings, () -> orderName(order) + " repeats " + agentName(agent));
            } else if (order < members.hospitalCount() && lastApplicant[order] != agent) {
                oneSided(findings, () -> "hospital " + hospitalName(order) + " lists " + agentName(agent));
            }
        }
    }

    private String orderName(int order) {
        int quota = order - members.hospitalCount();
        if (quota < 0) {
            return hospitalName(order);
        }
        return quota < rules.quotas().count() ? Text.quote(rules.quotas().ids().id(quota)) : "the master list";
    }

    private String agentName(int agent) {
        return Text.quote(members.agents().id(agent));
    }

    private String hospitalName(int hospital) {
        return Text.quote(members.hospitals().id(hospital));
    }
}
