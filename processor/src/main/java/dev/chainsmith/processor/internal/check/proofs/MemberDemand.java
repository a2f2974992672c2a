package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.endpoints.EndpointSets;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Requirement;
import java.util.List;

/** Who wants a member to run. A requirement can be narrowed, and a handler can be moved. */
sealed interface MemberDemand {
  boolean wants(Member member);

  /** How messages refer to the members that it wants. */
  String label();

  /** How a fix refers to the paths on which it wants them. */
  String paths();

  List<Dispatch> dispatchers();

  /** A {@code @RequireFilter}. */
  record OfRequirement(Requirement requirement) implements MemberDemand {
    @Override
    public boolean wants(Member member) {
      return requirement.filter().selects(member);
    }

    @Override
    public String label() {
      return requirement.filter().label();
    }

    @Override
    public String paths() {
      return requirement.scope().patternArray();
    }

    @Override
    public List<Dispatch> dispatchers() {
      return requirement.dispatchers();
    }
  }

  /** An endpoint, by its guards or a {@code @Behind}. */
  record OfEndpoint(Need need, EndpointSets mappings) implements MemberDemand {
    @Override
    public boolean wants(Member member) {
      return need.isMetBy(member);
    }

    @Override
    public String label() {
      return need.label();
    }

    @Override
    public String paths() {
      return "its path";
    }

    @Override
    public List<Dispatch> dispatchers() {
      return Dispatch.CLIENT_ONLY;
    }
  }
}
