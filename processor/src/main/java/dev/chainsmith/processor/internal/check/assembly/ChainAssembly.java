package dev.chainsmith.processor.internal.check.assembly;

import static dev.chainsmith.processor.internal.model.Membership.DEFAULT_CHAIN;
import static dev.chainsmith.processor.internal.model.Membership.EVERY_CHAIN;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.NearestName;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Places the members in their chains, and works out each chain's scope. */
public final class ChainAssembly {
  private final Analysis analysis;
  private final Map<String, List<ChainDeclaration>> declared = new TreeMap<>();
  private final Map<String, List<PlacedMember>> joined = new TreeMap<>();
  private final List<PlacedMember> everywhere = new ArrayList<>();
  private final List<Member> unplaced = new ArrayList<>();
  private final Set<String> probablyMeant = new HashSet<>();

  public ChainAssembly(Analysis analysis) {
    this.analysis = analysis;
  }

  public ChainLayout assemble() {
    for (ChainDeclaration declaration : analysis.declarations.chains()) {
      if (!declaration.name().equals(EVERY_CHAIN)) {
        declared.computeIfAbsent(declaration.name(), name -> new ArrayList<>()).add(declaration);
        joined.putIfAbsent(declaration.name(), new ArrayList<>());
      }
    }
    for (Member member : analysis.declarations.members()) {
      member.memberships().forEach(membership -> placed(member, membership));
    }
    Set<String> reported = new HashSet<>();
    joined.forEach(
        (name, placedMembers) -> {
          if (evictMisfits(name, placedMembers)) {
            reported.add(name);
          }
        });
    reported.addAll(probablyMeant);
    List<Chain> chains = new ArrayList<>();
    joined.forEach(
        (name, placedMembers) ->
            chain(name, placedMembers, reported.contains(name)).ifPresent(chains::add));
    Formula all = analysis.sets.always;
    return new ChainLayout(
        chains,
        new Chain(EVERY_CHAIN, null, Scope.EVERYTHING, Site.NOWHERE, everywhere, all, all),
        unplaced);
  }

  private void placed(Member member, Membership membership) {
    Formula runs = analysis.paths.requests(membership.scope(), membership.dispatchers());
    if (membership.chains().isEmpty() || membership.dispatchers().isEmpty()) {
      unplaced.add(member);
      probablyMeant.addAll(membership.chains());
      return;
    }
    for (int i = 0; i < membership.chains().size(); i++) {
      String name = membership.chains().get(i);
      PlacedMember placed =
          new PlacedMember(
              member, membership, membership.site().at("chain", i), name.equals(EVERY_CHAIN), runs);
      (placed.byWildcard ? everywhere : joined.computeIfAbsent(name, unused -> new ArrayList<>()))
          .add(placed);
    }
  }

  private @Nullable ChainDeclaration declaration(String name) {
    List<ChainDeclaration> all = declared.get(name);
    return all == null ? null : all.get(0);
  }

  private boolean isUnionOfMembers(String name) {
    return !name.equals(DEFAULT_CHAIN)
        && declared.getOrDefault(name, List.of()).stream()
            .allMatch(declaration -> declaration.scope().patterns().isEmpty());
  }

  /** Reports and removes the members that cannot be in this chain, and says if there were any. */
  private boolean evictMisfits(String name, List<PlacedMember> placedMembers) {
    ChainDeclaration declaration = declaration(name);
    List<PlacedMember> misfits = new ArrayList<>();
    if (declaration != null && declaration.unfiltered() && !placedMembers.isEmpty()) {
      misfits.addAll(placedMembers);
      analysis.report(
          invalid(
                  declaration.site().at("unfiltered"),
                  name,
                  "is unfiltered, but is joined by "
                      + Prose.list(placedMembers, PlacedMember::toString)
                      + ".")
              .fix("remove unfiltered = true, or move the members to another chain."));
    } else if (isUnionOfMembers(name)) {
      for (PlacedMember placed : placedMembers) {
        if (placed.membership.scope().patterns().isEmpty()) {
          misfits.add(placed);
          reportMissingPattern(name, placed);
        }
      }
    }
    misfits.forEach(placed -> unplaced.add(placed.member));
    return placedMembers.removeAll(misfits);
  }

  private void reportMissingPattern(String name, PlacedMember placed) {
    Set<String> others = new TreeSet<>(joined.keySet());
    others.add(DEFAULT_CHAIN);
    others.remove(name);
    Optional<String> nearest = NearestName.among(others, name);
    nearest.ifPresent(probablyMeant::add);
    List<PatternUse> known = unionOf(joined.getOrDefault(name, List.of()));
    String pattern =
        known.isEmpty() ? examplePattern(name) : "pattern = " + Text.quote(known.get(0).text());
    Finding finding =
        Key.INVALID_DECLARATION.at(
            placed.site,
            placed + " has no pattern, and no @Chain gives one to chain " + Text.quote(name) + ".");
    analysis.report(
        nearest
            .map(meant -> finding.line("Did you mean chain " + Text.quote(meant) + "?"))
            .orElse(finding)
            .fix(
                "add "
                    + pattern
                    + " to this member, or declare @Chain(name = "
                    + Text.quote(name)
                    + ", "
                    + pattern
                    + ")."));
  }

  private static String examplePattern(String chain) {
    return "pattern = " + Text.quote("/" + chain + "/**");
  }

  private static List<PatternUse> unionOf(List<PlacedMember> placedMembers) {
    List<PatternUse> union = new ArrayList<>();
    for (PlacedMember placed : placedMembers) {
      union.addAll(placed.membership.scope().patterns());
    }
    return union;
  }

  private Optional<Chain> chain(String name, List<PlacedMember> named, boolean reported) {
    ChainDeclaration declaration = declaration(name);
    Scope written = declaration == null ? Scope.EVERYTHING : declaration.scope();
    boolean union = isUnionOfMembers(name);
    Scope scope =
        union ? new Scope(unionOf(named), written.excludes(), written.methods()) : written;
    boolean unfiltered = declaration != null && declaration.unfiltered();
    List<PlacedMember> placedMembers = new ArrayList<>(named);
    if (!unfiltered) {
      everywhere.forEach(placed -> placedMembers.add(placed.copy()));
    }
    boolean sound =
        !reported && (declaration == null || isSound(declaration, scope, placedMembers));
    Formula covers =
        union && scope.patterns().isEmpty()
            ? analysis.sets.never
            : analysis.paths.requests(scope, unfiltered);
    List<ChainDeclaration> all = declared.getOrDefault(name, List.of());
    for (ChainDeclaration again : all.subList(Math.min(1, all.size()), all.size())) {
      sound = false;
      covers =
          analysis.sets.or(List.of(covers, analysis.paths.requests(again.scope(), unfiltered)));
      analysis.report(
          invalid(
                  again.site().at("name"),
                  name,
                  "is declared twice, here for " + again.scope() + " and also for " + written + ".")
              .fix("merge the two into one @Chain, or rename one."));
    }
    if (!sound) {
      if (analysis.noneIn(covers)) {
        named.forEach(placed -> unplaced.add(placed.member));
        return Optional.empty();
      }

      covers = analysis.sets.and(covers, analysis.sets.fault());
    }
    Site site = declaration != null ? declaration.site().at("name") : named.get(0).site;
    Formula agreed = analysis.agreeing(declaration == null ? List.of() : declaration.matchers());
    List<Member> needed =
        analysis.presence.neededAmong(named.stream().map(placed -> placed.member).toList());
    Chain chain =
        new Chain(
            name,
            declaration,
            scope,
            site,
            placedMembers,
            covers,
            analysis.sets.and(covers, agreed, analysis.oneIsThere(needed)));
    chain.onlyWith = needed;
    return Optional.of(chain);
  }

  private boolean isSound(
      ChainDeclaration declaration, Scope scope, List<PlacedMember> placedMembers) {
    String name = declaration.name();
    Site site = declaration.site().at("name");
    boolean lacksPattern = scope.patterns().isEmpty() && isUnionOfMembers(name);
    if (placedMembers.isEmpty() && !declaration.unfiltered()) {
      Finding finding = invalid(site, name, "has no members, so its requests would get no filter.");
      analysis.report(
          NearestName.among(
                  joined.keySet().stream().filter(other -> !declared.containsKey(other)).toList(),
                  name)
              .map(meant -> finding.line("Did you mean chain " + Text.quote(meant) + "?"))
              .orElse(finding)
              .fix(
                  (lacksPattern ? "give it " + examplePattern(name) + " or the like. Then " : "")
                      + "put @ChainMember(chain = "
                      + Text.quote(name)
                      + ") on a filter, or add unfiltered = true if that is meant."));
      return false;
    }
    if (lacksPattern) {
      analysis.report(
          invalid(site, name, "has no pattern, and no member that gives it one.")
              .fix("add the paths that it takes, such as " + examplePattern(name) + "."));
      return false;
    }
    if (!scope.excludes().isEmpty()
        && analysis.noneIn(analysis.paths.paths(scope, declaration.unfiltered()))) {
      analysis.report(
          invalid(declaration.site().at("exclude"), name, "excludes all of its own paths.")
              .fix("narrow the exclude."));
      return false;
    }
    return true;
  }

  private static Finding invalid(Site site, String chain, String cause) {
    return Key.INVALID_DECLARATION.at(site, "Chain " + Text.quote(chain) + " " + cause);
  }
}
