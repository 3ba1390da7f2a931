package table

import (
	"slices"
	"strings"
	"testing"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

func checkExamples[Evidence, Verdict any](t *testing.T, rules []rule[Evidence, Verdict]) {
	t.Helper()
	for _, r := range rules {
		t.Run(r.name, func(t *testing.T) {
			source, err := text.Open(strings.NewReader(r.example))
			if err != nil {
				t.Fatal(err)
			}
			d := draft.New(100, 100, draft.Keep{})
			reading, err := Read(source, d, Options{})
			if err != nil || !slices.Contains(reading.trail, r.name) {
				t.Fatalf("decided by %q, %v", reading.trail, err)
			}
			g, err := d.Finish(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			var degrees []int
			for v := range g.Nodes() - len(g.Isolated()) {
				degrees = append(degrees, g.Degree(v))
			}
			if !slices.Equal(degrees, []int{3, 2, 2, 1}) {
				t.Errorf("the degrees are %v. %s", degrees, reading.Why)
			}
		})
	}
}

func TestEachRuleDecidesItsExample(t *testing.T) {
	checkExamples(t, separatorRules())
	checkExamples(t, headerRules())
	checkExamples(t, layoutRules())
	checkExamples(t, endRules())
	checkExamples(t, leadRules())
}
