package dev.sextant.treesitter.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PythonBodiesTest {
    @Test
    void emptiesOnlyBodiesThatDeclareNothing() {
        assertThat(PythonBodies.emptied("""
                def a(x,
                 y):
                    '''é
                def no(): '''
                # def neither
                    f(1,
                2)  # end
                def b():
                    if x: import y
                def c(): return 1
                """))
                .isEqualTo("def a(x,\n y):\n    (\n\n\n\n1)  # end\ndef b():\n    if x: import y\ndef c(): return 1\n");
    }

    @Test
    void emptiesTablesThatEndTheirStatement() {
        assertThat(PythonBodies.emptied("A = [1,\n 2] # a\nB = [3]; C = f(4)\n"))
                .isEqualTo("A = (\n11) # a\nB = [3]; C = f(4)\n");
    }

    @Test
    void emptiesAStringOnlyIfItIsTheWholeStatement() {
        assertThat(PythonBodies.emptied("'é'\n'a'; B = 1\nC = 'c'\n")).isEqualTo("111\n'a'; B = 1\nC = 'c'\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"def a():\n  f(\ndef b():\n  1", "def a():\n  'x\n", "def a():\n  )\n", "def a():\n  '''\\"})
    void leavesMalformedTextAlone(String text) {
        assertThat(PythonBodies.emptied(text)).isEqualTo(text);
    }
}
