package study

import (
	"testing"
)

func TestASimulationEndsWithoutTheTheoriesAndTheResultIsTheSame(t *testing.T) {
	for _, text := range []string{
		`{"network":{"model":"ucm","nodes":500},"method":"trajectory"}`,
		`{"network":{"model":"ucm","nodes":500},"method":"qs","precision":0.1}`,
		`{"network":{"model":"er","nodes":500},"dynamics":{"model":"sir"},"method":"outbreak","precision":0.1}`,
		`{"network":{"model":"activity","nodes":100},"method":"trajectory"}`,
	} {
		s, err := parse(t, text).Complete()
		if err != nil {
			t.Fatal(err)
		}
		e := NewEngine(Config{})
		b, err := e.whole(t.Context(), s.source(s.Network, 0))
		if err != nil {
			t.Fatal(err)
		}
		theory := b.summaryFor(s.spec()).lock
		theory <- struct{}{} // as if another run were at it
		r := e.Start(t.Context(), s, nil)
		until(t, r, func() bool { return r.Progress().Phase == phaseNames[solving] })
		early := r.Result()
		if c := early.Curves[0]; early.Finished || !c.Network.Pending || c.Network.Thresholds.QMF != nil || c.Network.Nodes == 0 {
			t.Errorf("%s: before the theories it has %+v", text, c.Network)
		}
		<-theory
		late := finish(t, r)
		if marshal(t, early.Curves[0].Points) != marshal(t, late.Curves[0].Points) || marshal(t, late) != marshal(t, result(t, text)) {
			t.Errorf("%s: the numbers depend on when the theories come", text)
		}
	}
}
