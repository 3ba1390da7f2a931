package measure

import (
	"math"
	"testing"

	"sislab/sim/measure/internal/stats"
	"sislab/sim/network/generate"
	"sislab/sim/sis"
)

func TestLawsRecoverTheirParameters(t *testing.T) {
	for _, c := range []struct {
		law      law
		want     []float64
		from, to float64
	}{
		{critical, []float64{0.16, 0.8, 3}, 0.163, 0.19},
		{exponential, []float64{0.4, 2.5, 1.5}, 0.06, 0.15},
		{relaxation("decay"), []float64{1, 6}, 0.1, 0.15},
		{power, []float64{2, -0.3}, 1e3, 1e5},
	} {
		var o observations
		r := sis.NewRand(1)
		for i := range 10 {
			x := c.from + (c.to-c.from)*float64(i)/9
			y := c.law.at(c.want, x)
			o.add(x, estimate(y*(1+0.005*stats.Normal(&r)), 0.005*y))
		}
		fit := c.law.fit(o)
		for i, name := range c.law.parameters {
			got := fit.Parameters[name]
			got.Mean *= math.Copysign(1, c.want[i])
			agrees(t, c.law.name+" "+name, &got, math.Abs(c.want[i]), 0.05)
		}
	}
}

// On the complete graph, few infected nodes branch at rate λ(N−1) and recover at
// rate 1, so both ρ and survival decay at the rate 1 − λ(N−1).
func TestDecayRatesMatchTheBranchingProcess(t *testing.T) {
	statistical(t)
	g := model(t, generate.Spec{Model: "complete", Nodes: 1001}, 1)
	settings := Trajectory{Until: new(20.0), Runs: new(200_000), Initial: &Initial{Node: "random"}}
	p := run(t, g, Plan{Method: "trajectory", Lambdas: []float64{0.0004}, Seed: 1, Trajectory: settings}).Points[0]
	agrees(t, "decay of ρ", p.RhoDecay, 0.6, 0.05)
	agrees(t, "decay of survival", p.SurvivalDecay, 0.6, 0.05)
	if p.Settled {
		t.Error("a dying epidemic counts as settled")
	}
}

// There the prevalence is 1 − 1/(λN), less 1/(N(λN−1)).
func TestPrevalenceMatchesTheCompleteGraph(t *testing.T) {
	g := model(t, generate.Spec{Model: "complete", Nodes: 500}, 1)
	p := run(t, g, Plan{Method: "trajectory", Lambdas: []float64{0.004}, Seed: 1, Trajectory: Trajectory{Runs: new(16)}}).Points[0]
	agrees(t, "prevalence", p.Prevalence, 0.498, 0.01)
	if !p.Settled || p.RhoDecay != nil {
		t.Errorf("settled %v, decay %v: want a plateau", p.Settled, p.RhoDecay)
	}
}

// Heights of T̄ on one network of each size, of which the two smallest are by far the most precise.
func TestAPowerLawFollowsRoughSizesToo(t *testing.T) {
	sizes := []int{1e3, 1e4, 1e5, 1e6, 1e7}
	heights := []Estimate{*estimate(10.8, 0.1), *estimate(20.5, 0.3), *estimate(155, 20), *estimate(2200, 600), *estimate(24000, 7000)}
	// A straight line through their logarithms, without weights, has the slope 0.872 ± 0.096.
	if got := PowerLaw(sizes, heights).Parameters["exponent"]; math.Abs(got.Mean-0.872) > 0.05 || math.Abs(*got.SE-0.096) > 0.03 {
		t.Errorf("the exponent is %g ± %g", got.Mean, *got.SE)
	}
}
