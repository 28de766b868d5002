package dingo.merger.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HamiltonianPathTest {
    private static double[][] weights(int n, long seed) {
        var random = new SplittableRandom(seed);
        double[][] weight = new double[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < a; b++) {
                weight[a][b] = random.nextDouble();
                weight[b][a] = weight[a][b];
            }
        }
        return weight;
    }

    private static double cheapestFrom(double[][] weight, int at, int visited) {
        return IntStream.range(0, weight.length)
                .filter(next -> (visited & (1 << next)) == 0)
                .mapToDouble(next -> weight[at][next] + cheapestFrom(weight, next, visited | (1 << next)))
                .min()
                .orElse(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8})
    void theExactPathIsTheCheapestOfAll(int n) {
        double[][] weight = weights(n, n);
        double[] cheapest = IntStream.range(0, n)
                .mapToDouble(start -> cheapestFrom(weight, start, 1 << start))
                .toArray();
        for (int start = 0; start < n; start++) {
            List<Integer> path = HamiltonianPath.shortest(weight, start);
            assertThat(path).startsWith(start).hasSize(n).doesNotHaveDuplicates();
            assertThat(HamiltonianPath.cost(weight, path)).isCloseTo(cheapest[start], within(1e-9));
        }
        assertThat(HamiltonianPath.cost(weight, HamiltonianPath.shortest(weight, HamiltonianPath.ANY_START)))
                .isCloseTo(Arrays.stream(cheapest).min().orElseThrow(), within(1e-9));
    }

    @Test
    void theSearchComesCloseToTheExactPath() {
        double exact = 0;
        double searched = 0;
        for (int seed = 0; seed < 10; seed++) {
            double[][] weight = weights(16, seed);
            int start = seed % 2 == 0 ? HamiltonianPath.ANY_START : 3;
            exact += HamiltonianPath.cost(weight, HamiltonianPath.shortest(weight, start));
            searched += HamiltonianPath.cost(weight, HamiltonianPath.searched(weight, start));
        }
        assertThat(searched).isBetween(exact - 1e-9, 1.03 * exact);
    }

    @Test
    void aFreePathHiddenAmongHundredsOfTracesIsFound() {
        double[][] weight = weights(300, 1);
        for (int i = 1; i < 300; i++) {
            weight[i * 7 % 300][(i - 1) * 7 % 300] = 0;
            weight[(i - 1) * 7 % 300][i * 7 % 300] = 0;
        }
        List<Integer> path = HamiltonianPath.shortest(weight, 0);
        assertThat(path).startsWith(0).hasSize(300).doesNotHaveDuplicates();
        assertThat(HamiltonianPath.cost(weight, path)).isZero();
    }
}
