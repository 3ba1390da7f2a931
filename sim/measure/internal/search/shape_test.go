package search

import "testing"

// recorded is a method that has its samples already, and notes what it is asked for.
type recorded struct {
	samples []Sample
	asked   map[float64]float64
}

func (m recorded) Samples() []Sample              { return m.samples }
func (m recorded) Measure(lambda, events float64) { m.asked[lambda] = events }

// The values are those of χ on 10⁷ nodes with γ = 4. The steady points are too rough to show a fall.
func TestSteadyPointsGetWorkOnlyWhereTheCurveRisesAgain(t *testing.T) {
	for _, second := range []float64{49, 9} {
		m := recorded{asked: map[float64]float64{}}
		for _, p := range [][3]float64{
			{0.04, 12, 0.01}, {0.055, 17, 0.01}, {0.062, 18, 0.01}, {0.07, 17, 0.01}, {0.087, 14, 0.02}, {0.108, 10, 0.03}, {0.15, second, 0.1},
			{0.209, 33, 0.4}, {0.233, 20, 0.8}, {0.26, 16, 1.5}, {0.29, 1200, 1.8},
		} {
			s := Sample{Lambda: p[0], Events: 1.8e8, Status: Converged, Value: Reading{Mean: p[1], Error: p[2]}, Infected: 100}
			if p[0] > 0.2 {
				s.Status, s.Steady, s.Infected, s.Deep = Rough, true, 1e5, p[0] > 0.25
			}
			m.samples = append(m.samples, s)
		}
		Search{Low: 0.05, High: 0.24, Nodes: 1e7, Precision: 0.02, Effort: 1, Peaks: true}.Next(&State{}, m)
		if got := m.asked[0.233] > 0; got != (second > 10) || m.asked[0.29] > 0 {
			t.Errorf("after a value of %v, it asks for %v", second, m.asked)
		}
	}
}
