package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"sislab/sim/study"
)

// Method says how a result was made, to one who has nothing but its report.
type Method struct {
	Subject    string // the study's name, or its network
	Title      string
	Paragraphs []string
	Study      string // as JSON
}

// MethodOf describes a result's network, dynamics and method.
func MethodOf(r *study.Result) Method {
	s := r.Study
	text, _ := json.MarshalIndent(s, "", "  ") // it has been read or written as JSON
	m := Method{Subject: cmp.Or(s.Name, s.Network.String()), Title: s.Method, Study: string(text)}
	network := "The network is " + s.Network.String() + "."
	if len(r.Curves) > 0 && r.Curves[0].Network != nil && len(s.Sizes) < 2 && r.Curves[0].Immunized.Spec.Strategy == "none" {
		n := r.Curves[0].Network
		network = sentences(append([]string{network, fmt.Sprintf("It has %s and %s.", counted(n.Nodes, "node"), counted(n.Edges, "edge"))}, n.Notes...)...)
	}
	dynamics := s.DynamicsRow()
	m.Paragraphs = []string{network, fmt.Sprintf("%s: %s The rate λ is that of passing the infection along one link, and the unit of time is the mean infectious period.", dynamics.Title, dynamics.Help)}
	methods := study.AllTables().Methods
	if i := slices.IndexFunc(methods, func(row study.MethodRow) bool { return row.Name == s.Method }); i >= 0 {
		m.Title, m.Paragraphs = methods[i].Title, append(m.Paragraphs, methods[i].Help)
	}
	if all := curvesOf([]*study.Result{r}); len(all) > 0 && all[0].Onsets != nil {
		m.Paragraphs = append(m.Paragraphs, fmt.Sprintf("An infection counts as lasting once it lives %s, and as widespread once it also holds %s of the nodes.", all[0].horizon(), all[0].share()))
	}
	m.Paragraphs = append(m.Paragraphs, "A number after ± is a standard error. The engine is version "+r.Engine+".")
	return m
}

// Plainly picks from a result's report the sentences for one who wants no physics, and says what λ is.
func Plainly(result *study.Result, r Report) []string {
	lines, all := []string{r.Headline}, curvesOf([]*study.Result{result})
	switch {
	case len(all) == 0 || all[0].Network == nil:
		return lines
	case len(all) > 2 && all.byOnsets():
		for _, c := range filter(all[1:], func(c curve) bool { return c.lasting() != nil }) {
			lines = append(lines, fmt.Sprintf("With %s, %s.", quoted(c.name), onsetsMoved(all[0], c)))
		}
	case len(all) == 1 && all[0].lasting() != nil && !all[0].byOnsets():
		lines = append(lines, regimes(all[0]), fmt.Sprintf("The threshold is where an epidemic fluctuates most. Lasting means living %s, which in a small network takes a higher rate.", all[0].horizon()))
	}
	link := "one link"
	if result.Study.Network.Weights != "" {
		link = "a link of weight 1"
	}
	if all[0].record() != nil || all[0].dynamics.Rule.ContactLimit > 0 {
		return lines // it has words of its own
	}
	return append(lines, "λ is how often a case would pass the infection along "+link+", on average, while it is infectious.")
}
