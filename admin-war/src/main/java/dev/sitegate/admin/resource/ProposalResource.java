package dev.sitegate.admin.resource;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.approval.Proposal;
import dev.sitegate.admin.approval.Proposals;
import java.util.List;

/** A proposal, with a page of its changes. */
public record ProposalResource(
    @JsonUnwrapped Proposal proposal, int changeCount, List<ChangeResource> changes) {
  public static ProposalResource of(Proposals.Review review, int offset, int limit) {
    return new ProposalResource(
        review.proposal(),
        review.changeCount(),
        review.described(offset, limit).stream().map(ChangeResource::of).toList());
  }
}
