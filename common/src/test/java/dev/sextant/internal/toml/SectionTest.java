package dev.sextant.internal.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.math.RoundingMode;
import org.junit.jupiter.api.Test;

class SectionTest {
    @Test
    void aMistakeIsTheCallersExceptionAndNamesFileLineAndKey() {
        Section inner = parse("\n[a.b]\nn = 0").section("a").section("b");

        assertThatIllegalStateException()
                .isThrownBy(() -> inner.count("n"))
                .withMessageStartingWith("f.toml:3: a.b.n must be from 1 to");
        assertThatIllegalStateException()
                .isThrownBy(() -> parse("\n[a"))
                .withMessageStartingWith("f.toml:2: not valid TOML");
    }

    @Test
    void aMissingKeyIsReportedAtItsOwnTable() {
        Section second = parse("[[a]]\nx = 1\n[[a]]\ny = 2").sections("a").getLast();

        assertThat(second.invalid("x", "is missing")).hasMessage("f.toml:4: a.x is missing");
    }

    @Test
    void aChoiceMayBeInAnyCaseWithHyphensOrUnderscores() {
        Section file = parse("a = 'half-up'\nb = 'HALF_UP'\nc = 'half'");

        assertThat(file.choice("a", RoundingMode.class)).contains(RoundingMode.HALF_UP);
        assertThat(file.choice("b", RoundingMode.class)).contains(RoundingMode.HALF_UP);
        assertThatIllegalStateException()
                .isThrownBy(() -> file.choice("c", RoundingMode.class))
                .withMessageContainingAll("f.toml:3: c cannot be \"half\"", "half-up");
    }

    @Test
    void aByteOrderMarkIsSkipped() {
        assertThat(parse("\uFEFFa = 'b'").stringOrStrings("a")).containsExactly("b");
    }

    private static Section parse(String text) {
        return Section.parse("f.toml", text, IllegalStateException::new);
    }
}
