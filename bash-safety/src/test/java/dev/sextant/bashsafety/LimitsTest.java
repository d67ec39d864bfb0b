package dev.sextant.bashsafety;

import static dev.sextant.bashsafety.Fixtures.assess;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sextant.bashsafety.model.Assessment;
import dev.sextant.bashsafety.model.Decision;
import dev.sextant.bashsafety.model.RiskLevel;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final int MEBIBYTE = 1 << 20;

    @Test
    void aCommandOfOneMebibyteIsExaminedAndALargerOneRefused() {
        assertThat(assess("echo " + "a".repeat(MEBIBYTE - 5)).level()).isEqualTo(RiskLevel.SAFE);
        assertRefused("echo " + "a".repeat(MEBIBYTE - 4), "1 MiB");
        assertRefused("echo " + "é".repeat(MEBIBYTE / 2), "1 MiB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', ignoreLeadingAndTrailingWhitespace = false, textBlock = """
            echo $(|)
            echo "$(|)"
            cat <(|)
            ( | )
            { |; }
            if true; then |; fi
            for i in a; do |; done
            nice |''
            eval |''
            """)
    void nestingIsFollowedToTwoHundredLevels(String open, String close) {
        assertThat(assess(open.repeat(200) + "ls" + close.repeat(200)).level()).isEqualTo(RiskLevel.SAFE);
        assertRefused(open.repeat(201) + "ls" + close.repeat(201), "200 levels");
    }

    @Test
    void deepNestingDoesNotDependOnTheCallersStack() throws Exception {
        String command = "for i in a; do ".repeat(200) + "ls" + "; done".repeat(200);
        FutureTask<RiskLevel> level = new FutureTask<>(() -> assess(command).level());

        Thread.ofPlatform().stackSize(384 << 10).start(level);

        assertThat(level.get()).isEqualTo(RiskLevel.SAFE);
    }

    @Test
    void aLongScriptIsExaminedToItsEnd() {
        assertThat(assess("ls -l src && echo done | wc\n".repeat(2000) + "sudo ls")
                        .level())
                .isEqualTo(RiskLevel.FORBIDDEN);
    }

    @Test
    void aLargeHereDocumentIsOnlyText() {
        assertThat(assess("cat > a.cpp <<EOF\n" + "cout << (a) << 'b';\n".repeat(40_000) + "EOF")
                        .reasons())
                .containsExactly("writes a.cpp");
    }

    /** Given these as they are, the grammar's scanner overruns a buffer. */
    @Test
    void hereDocumentsDoNotReachTheGrammar() {
        for (int length = 1000; length < 1030; length++) {
            String delimiter = "E".repeat(length);
            assertThat(assess("cat <<" + delimiter + "\na\n" + delimiter + "\nls")
                            .level())
                    .isEqualTo(RiskLevel.SAFE);
        }
        assertThat(assess("cat <<E | ".repeat(300) + "ls\n" + "E\n".repeat(300)).level())
                .isEqualTo(RiskLevel.SAFE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a ",
                "a;",
                "a|",
                "a&&",
                "(",
                ")",
                "$(",
                "\"",
                "`",
                "${a",
                "${a:-",
                "$((",
                "((",
                "[[ ",
                "[",
                "<<",
                "<<a ",
                ">a ",
                "{a,",
                "{a,b}",
                "{",
                "a=",
                "a=(",
                "x=$x$x.;",
                "\\\n",
                "then ",
                "a; do ",
                "! ",
                "f() ",
                "(a)(a)",
                "*/",
                "[a",
                "../",
                "$x ",
                "cd a;",
                "case a in ",
                "time ",
                "1",
                "-",
                "~"
            })
    void repetitionEndsInAVerdictThatIsNotSafe(String piece) {
        int size = Integer.getInteger("size", 30_000);

        assertThat(assess("x " + piece.repeat(size / piece.length())).level()).isNotEqualTo(RiskLevel.SAFE);
    }

    @Test
    void explosionsAreRefused() {
        assertRefused("echo " + "{a,b}".repeat(40), "too many parts");
        assertRefused(
                IntStream.range(0, 40)
                        .mapToObj(i -> "f%d() { f%d; f%d; };".formatted(i + 1, i, i))
                        .collect(Collectors.joining()),
                "too many parts");
        assertRefused(
                IntStream.range(0, 40)
                        .mapToObj(i -> "v%d=$v%d$v%d;".formatted(i + 1, i, i))
                        .collect(Collectors.joining()),
                "too many parts");
    }

    private static void assertRefused(String command, String why) {
        Assessment refusal = Fixtures.BY_EFFECTS.withAllowUpTo(RiskLevel.HIGH).analyze(command, Fixtures.PLACE);

        assertThat(refusal.basis()).isEqualTo(Assessment.Basis.LIMIT);
        assertThat(refusal.decision()).isEqualTo(Decision.ASK);
        assertThat(refusal.reasons()).singleElement().asString().contains(why);
    }
}
