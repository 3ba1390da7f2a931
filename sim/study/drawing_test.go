package study

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"sislab/sim/study/internal/lists"
)

func TestADrawingChangesNoNumberAndAddsUpToThePrevalence(t *testing.T) {
	const text = `{"network":{"id":"a b;b c;c a;c d;d e;e f;c f"},"method":"qs","lambdas":[1.5],"qs":{"relax":10,"average":2e4},
		"immunize":[{"strategy":"none"},{"strategy":"nodes","nodes":["a"]},{"strategy":"links","links":[["c","d"]]}]%s}`
	plain, drawn := result(t, fmt.Sprintf(text, "")), result(t, fmt.Sprintf(text, `,"drawn":true`))
	labels := lists.Each(drawn.Drawing.Nodes, func(n DrawnNode) string { return n.Label })
	for i, c := range drawn.Curves {
		p, sum := c.Points[0], 0.0
		for _, share := range p.Activity.Drawn {
			sum += share
		}
		if len(p.Activity.Drawn) != 6 || math.Abs(sum/6-p.Rho.Mean) > 0.02 || marshal(t, p.Chi) != marshal(t, plain.Curves[i].Points[0].Chi) {
			t.Errorf("%s: the nodes have %v, and ρ is %g", c.Label, p.Activity.Drawn, p.Rho.Mean)
		}
	}
	a, immune := slices.Index(labels, "a"), drawn.Curves[1]
	if !slices.Equal(immune.Immunized.DrawnNodes, []int{a}) || immune.Points[0].Activity.Drawn[a] != 0 {
		t.Errorf("node %d is immune, and the result says %+v", a, immune.Immunized)
	}
	cut := drawn.Curves[2]
	if ends := drawn.Drawing.Links[cut.Immunized.DrawnLinks[0]]; cut.Immunized.Cut != 1 || cut.Network.Edges != 6 || labels[ends[0]]+labels[ends[1]] != "cd" {
		t.Errorf("c–d is cut, and the result says %+v", cut.Immunized)
	}
}

func TestALargeNetworksDrawingHoldsItsHubsAndItsDenseDomains(t *testing.T) {
	var edges strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&edges, "n%d n%d;", i, (i+1)%3000)
		if i < 1200 {
			fmt.Fprintf(&edges, "hub%d n%d;", i%30, 2*i)
		}
	}
	for i := range 10 {
		for j := range i {
			fmt.Fprintf(&edges, "near%d near%d;apart%[1]d apart%[2]d;", i, j)
		}
	}
	r := result(t, `{"network":{"id":"`+edges.String()+`near0 n1"},"method":"qs","drawn":true,"lambdas":[0.3],"qs":{"relax":1,"average":1}}`)
	kinds := map[string]int{}
	for _, n := range r.Drawing.Nodes {
		kinds[strings.TrimRight(n.Label, "0123456789")]++
	}
	if kinds["near"] != 10 || kinds["apart"] != 10 || kinds["hub"] < 9 || kinds["n"] < 200 || len(r.Drawing.Nodes) > drawnNodes {
		t.Errorf("it holds %v", kinds)
	}
}

func TestEveryImmunizedNodeCanBeListed(t *testing.T) {
	const text = `{"network":{"model":"er","nodes":1000},"method":"theory","immunize":[{"strategy":"random","count":300},{"strategy":"best_links","count":3}]}`
	all, err := NewEngine(Config{}).Claim(Client{}).Immunized(t.Context(), parse(t, text))
	r := result(t, text)
	if err != nil || len(all[0].Labels) != 300 || !slices.Equal(all[0].Labels[:100], r.Curves[0].Immunized.Labels) || !slices.Equal(all[1].Links, r.Curves[1].Immunized.Links) {
		t.Errorf("got %v, %v", all, err)
	}
}
