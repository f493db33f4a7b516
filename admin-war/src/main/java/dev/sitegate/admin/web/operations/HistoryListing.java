package dev.sitegate.admin.web.operations;

import dev.sitegate.admin.approval.Proposal;
import dev.sitegate.admin.history.History;
import java.util.List;

/**
 * One page of the history, and the choices that its filter offers.
 *
 * @param hasOlder whether another page follows
 * @param groups empty for a user who is limited to some sites
 * @param rejected the proposals that the person of the filter has rejected
 */
public record HistoryListing(
    List<History.Entry> entries,
    boolean hasOlder,
    List<String> apps,
    List<String> groups,
    List<Proposal> rejected) {}
