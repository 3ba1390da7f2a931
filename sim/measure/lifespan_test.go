package measure

import "testing"

// The search needs a value on the far side of a peak, and finite runs there are too dear to wait for.
func TestRunsThatAllEscapeMarkThePeaksFarSideInALargeComponent(t *testing.T) {
	var plan Plan
	plan.Lifespan, _ = plan.Lifespan.Complete()
	read := func(nodes, endemic int) reading {
		return plan.lifespanIn(nodes).read(group{lambda: 0.1, lanes: []*lane{{Work: outbreakRuns{Endemic: endemic, EndemicTime: 1e4}}}})
	}
	if r := read(1e7, escapedRuns); r.Value.Mean != 1 || r.point.Converged || r.point.Lifespan != nil {
		t.Errorf("the search reads %+v, and the result holds %+v", r.Value, r.point.Lifespan)
	}
	if few, small := read(1e7, escapedRuns-1), read(1e4, escapedRuns); few.Value.Mean != 0 || small.Value.Mean != 0 {
		t.Errorf("too few runs read %+v, and cheap ones %+v", few.Value, small.Value)
	}
}
