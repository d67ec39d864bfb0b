package dev.sextant.bashsafety.internal.eval;

import dev.sextant.bashsafety.internal.rules.ShellFacts;
import dev.sextant.bashsafety.internal.rules.ShellFacts.Names;
import dev.sextant.bashsafety.internal.rules.ShellFacts.Paths;
import dev.sextant.bashsafety.internal.value.Gaps;
import dev.sextant.bashsafety.internal.value.Location;
import dev.sextant.bashsafety.internal.value.PathPattern;
import dev.sextant.bashsafety.internal.value.Site;
import dev.sextant.bashsafety.internal.value.Wildcards;

/** Tells what kind of place a path leads to. */
record PathKinds(Site site, ShellFacts facts) {
    boolean isInProject(Location location) {
        return location.isWithin(site.workspace()) && !site.workspace().equals(Location.ROOT);
    }

    boolean isTemporary(Location location) {
        boolean atHome = location.isWithin(site.home()) && !site.home().equals(Location.ROOT);
        return !atHome && isIn(Paths.TEMPORARY, location);
    }

    /** Only if the name says so: a gap alone makes nothing FORBIDDEN. */
    boolean isDevice(Location location) {
        Location narrowed = new Location(location.names().stream()
                .map(name -> name.replace(Gaps.TEXT, Gaps.NAME))
                .toList());
        return facts.patterns(Paths.DEVICES).stream().anyMatch(pattern -> pattern.surelyCovers(narrowed, site));
    }

    boolean isCredential(Location location) {
        return isIn(Paths.CREDENTIALS, location)
                && facts.patterns(Paths.NOT_CREDENTIALS).stream()
                        .noneMatch(pattern -> pattern.surelyCovers(location, site));
    }

    /** Whether the folder is home, above it, or on the way from it to credentials, as {@code ~/.config} is. */
    boolean holdsCredentials(Location folder) {
        return site.home().isWithin(folder)
                || (folder.isWithin(site.home())
                        && facts.patterns(Paths.CREDENTIALS).stream()
                                .filter(pattern -> pattern.anchor() == PathPattern.Anchor.HOME)
                                .anyMatch(pattern -> site.home()
                                        .resolve(String.join("/", pattern.names()))
                                        .isWithin(folder)));
    }

    /** Whether this is home, a folder above it or a system folder. */
    boolean isVital(Location location) {
        return site.home().isWithin(location)
                || (location.names().size() == 1
                        && !location.isOpenEnded()
                        && !location.equals(site.workspace())
                        && facts.list(Names.SYSTEM_FOLDERS).stream()
                                .anyMatch(name ->
                                        Wildcards.couldBe(location.names().getFirst(), name)));
    }

    boolean isIn(Paths kind, Location location) {
        for (PathPattern pattern : facts.patterns(kind)) {
            if (pattern.likelyCovers(location, site)) {
                return true;
            }
        }
        return false;
    }
}
