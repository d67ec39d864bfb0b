package dev.sextant.bashsafety;

import static dev.sextant.bashsafety.Fixtures.PLACE;
import static dev.sextant.bashsafety.Fixtures.assess;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sextant.bashsafety.model.Assessment;
import dev.sextant.bashsafety.model.Construct;
import dev.sextant.bashsafety.model.Decision;
import dev.sextant.bashsafety.model.Effect;
import dev.sextant.bashsafety.model.Place;
import dev.sextant.bashsafety.model.RiskLevel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssessmentTest {
    private final BashSafety strict = BashSafety.standard();

    @Test
    void describesWhatACommandDoes() {
        String command = "git push origin main && rm temp.txt";
        Assessment result = strict.analyze(command, PLACE);

        assertThat(result.level()).isEqualTo(RiskLevel.HIGH);
        assertThat(result.decision()).isEqualTo(Decision.ASK);
        assertThat(result.readOnly()).isFalse();
        assertThat(result.reasons()).containsExactly("git push", "file deletion (rm)");
        assertThat(result.commands()).containsExactly("git", "rm");
        assertThat(result.writePaths()).containsExactly("temp.txt");
        assertThat(result.effects()).containsExactly(Effect.DELETE, Effect.NETWORK);
        assertThat(result.constructs()).containsExactly(Construct.LIST);
        assertThat(marked(command)).containsExactly("git push origin main", "rm temp.txt");
    }

    @Test
    void pathsAreRelativeToTheWorkspaceOrAbsolute() {
        Place inSource = new Place(PLACE.workspace(), Path.of("src"), PLACE.home());
        Assessment result = strict.analyze("cat a ../b *.c ~/notes 2>/dev/null > /tmp/out; cp x y", inSource);

        assertThat(result.readPaths()).containsExactly("src/a", "b", "src/*.c", "/home/dev/notes", "src/x");
        assertThat(result.writePaths()).containsExactly("/tmp/out", "src/y");
    }

    @Test
    void wrappersAreListedWithWhatTheyRun() {
        assertThat(assess("timeout 5 /bin/sh -c 'ls | wc' $(date)").commands())
                .containsExactly("timeout", "sh", "ls", "wc", "date");
    }

    @Test
    void aSyntaxErrorMarksOnlyWhatIsOutOfPlace() {
        assertThat(marked("ls; } 2>&1")).containsExactly("}");
    }

    @Test
    void codeWithinAWordIsMarkedAsCloselyAsItCanBe() {
        assertThat(marked("echo \"🙂 $(rm x)\"")).containsExactly("rm x");
        assertThat(marked("ls; bash -c 'pwd; rm x'")).containsExactly("'pwd; rm x'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"git log | head", "ls 2>/dev/null", "echo $(date)", "diff <(ls) a", "wc < a", "bash -c 'ls | wc'"
            })
    void theStrictPolicySaysWhenItAloneRaisedACommand(String command) {
        Assessment result = strict.analyze(command, PLACE);

        assertThat(result.level()).isEqualTo(RiskLevel.MODERATE);
        assertThat(result.readOnly()).isTrue();
        assertThat(result.raisedByStrictPolicy()).isTrue();
        assertThat(result.reasons()).singleElement().asString().endsWith("(strict policy)");
        assertThat(assess(command).decision()).isEqualTo(Decision.ALLOW);
    }

    @Test
    void theStrictPolicyIsNotBlamedForTheRest() {
        assertThat(strict.analyze("make | tail", PLACE).raisedByStrictPolicy()).isFalse();
        assertThat(strict.isSafe("ls 2>&1 && pwd")).isTrue();
    }

    @Test
    void theDecisionFollowsTheAllowedLevelButNeverAllowsForbidden() {
        assertThat(strict.withAllowUpTo(RiskLevel.MODERATE)
                        .analyze("make", PLACE)
                        .decision())
                .isEqualTo(Decision.ALLOW);
        assertThat(strict.withAllowUpTo(RiskLevel.MODERATE)
                        .analyze("rm a", PLACE)
                        .decision())
                .isEqualTo(Decision.ASK);
        assertThat(strict.withAllowUpTo(RiskLevel.FORBIDDEN)
                        .analyze("sudo ls", PLACE)
                        .decision())
                .isEqualTo(Decision.DENY);
        assertThat(strict.isForbidden("sudo ls")).isTrue();
    }

    @Test
    void aWorkTreeWithinAProtectedFolderIsStillAProject() {
        Path tree = Path.of("/repo/.claude/worktrees/a");

        assertThat(strict.analyze("touch x", new Place(tree, tree, PLACE.home()))
                        .level())
                .isEqualTo(RiskLevel.MODERATE);
    }

    @Test
    void noTextCanSteerATerminal() {
        Assessment result = assess("$'\\e[2J' a; touch $'b\\n\\u202e'");

        assertThat(result.commands()).contains("\\u001b[2J");
        assertThat(result.writePaths()).containsExactly("b\\u000a\\u202e");
        assertThat(String.join("", result.reasons())).doesNotContain("\033", "\n");
    }

    @Test
    void aNulHidesNothing() {
        assertThat(assess("su\0do ls").level()).isEqualTo(RiskLevel.FORBIDDEN);
        assertThat(assess("l\0s").level()).isEqualTo(RiskLevel.MODERATE);
    }

    private static List<String> marked(String command) {
        return assess(command).findings().stream()
                .map(finding ->
                        command.substring(finding.span().start(), finding.span().end()))
                .toList();
    }
}
