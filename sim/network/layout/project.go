package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// project gives a connected graph its overall shape by pivot multidimensional
// scaling: the two main axes of the squared distances to a few far-flung nodes.
// Forces alone would leave a ring or a lattice folded.
func project(links [][]int, bodies []body) {
	const mostPivots = 40
	n, pivots := len(links), min(len(links), mostPivots)
	squares := mat.NewDense(n, pivots, nil)
	nearest := slices.Repeat([]int{n}, n)
	for p := range pivots {
		farthest := slices.Index(nearest, slices.Max(nearest))
		for v, d := range distances(links, farthest) {
			squares.Set(v, p, float64(d*d))
			nearest[v] = min(nearest[v], d)
		}
	}
	centre(squares)

	var gram mat.SymDense
	gram.SymOuterK(1, squares.T())
	var eigen mat.EigenSym
	if eigen.Factorize(&gram, true) {
		var axes mat.Dense
		eigen.VectorsTo(&axes)
		for v := range bodies {
			bodies[v].x = mat.Dot(squares.RowView(v), axes.ColView(pivots-1))
			bodies[v].y = mat.Dot(squares.RowView(v), axes.ColView(pivots-2))
		}
	}

	// Leaves of one hub have the same distances, so each node steps aside a little.
	const goldenAngle = 2.399963229728653
	rescale(bodies, math.Sqrt(float64(n)))
	for v := range bodies {
		sin, cos := math.Sincos(goldenAngle * float64(v))
		step := 0.05 + 0.1*float64(v)/float64(n)
		bodies[v].x += step * cos
		bodies[v].y += step * sin
	}
}

// distances returns the number of edges from source to each node.
func distances(links [][]int, source int) []int {
	distance := slices.Repeat([]int{-1}, len(links))
	distance[source] = 0
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		for _, v := range links[queue[0]] {
			if distance[v] < 0 {
				distance[v] = distance[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return distance
}

// centre makes every row and every column of m sum to zero.
func centre(m *mat.Dense) {
	rows, columns := m.Dims()
	rowMean, columnMean := make([]float64, rows), make([]float64, columns)
	for i := range rows {
		for j, value := range m.RawRowView(i) {
			rowMean[i] += value / float64(columns)
			columnMean[j] += value / float64(rows)
		}
	}
	mean := mat.Sum(m) / float64(rows*columns)
	m.Apply(func(i, j int, value float64) float64 { return value - rowMean[i] - columnMean[j] + mean }, m)
}
