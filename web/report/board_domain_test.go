package report

import (
	"strings"
	"testing"

	"sislab/sim/study"
)

func TestADomainKeepsNodesThatAreAlikeTogether(t *testing.T) {
	nodes := make([]study.DrawnNode, 10)
	for i := range nodes {
		nodes[i].Label = string(rune('a' + i))
	}
	for want, shares := range map[string][]float64{
		"abcd": {0.9, 0.46, 0.45, 0.44, 0.1, 0.1, 0.1, 0.1, 0, 0},
		"b":    {0.1, 0.9, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0, 0},
		"":     make([]float64, 10),
	} {
		if got := strings.Join(domainAmong(nodes, shares), ""); got != want {
			t.Errorf("the domain of %v is %q, want %q", shares, got, want)
		}
	}
}
