// Package predict is the table of theories: what each is called, how it is drawn, to which
// dynamics it applies, and which function of package theory computes it there. [Theories]
// give thresholds, and [Fields] and the ingredients of the BCPS theory give curves.
package predict

import (
	"context"
	"slices"
	"sync"

	"sislab/theory"
)

// Theory is one prediction of the threshold.
type Theory struct {
	Key, Name string
	Brief     string // what it is, in a few words
	Help      string // what it assumes, in a sentence
	// Rank orders by refinement the theories that hold on any network. Where there is room for
	// only a few, the highest are shown.
	Rank int

	Light, Dark uint32    // its colour on each ground, as 0xRRGGBB
	Dash        []float64 // in line widths

	guides      guidance
	inTime      *inTime // set if it applies to the average of a record
	needsRecord bool
	// formulas holds an entry for each dynamics, by name, that it applies to. It applies to
	// none that moves in steps.
	formulas map[string]formula
}

// guidance is what a threshold tells a search.
type guidance int

const (
	nothing    guidance = iota
	lowerBound          // the true one is never below it
	near                // it is usually close, unless it is far above the bound
)

type formula struct {
	text    string           // as people write it, where it is short
	general map[Edges]string // the same with weights or directions
	solve   solver
	// rough stands in for a solve that takes long, given the thresholds of a sketch.
	rough func(inputs) threshold
}

// Theories is the table, in the order in which they are listed.
var Theories = []Theory{
	{
		Key: "hmf", Rank: 1, Name: "HMF", Brief: "heterogeneous mean field",
		Help:  "Heterogeneous mean field: nodes of one degree are all alike.",
		Light: 0xB87400, Dark: 0xF0B23E, Dash: []float64{6, 3},
		inTime:   &inTime{"Averaged HMF", "heterogeneous mean field, ignoring the order of contacts", "HMF on the time-averaged network, in which every contact is spread over the whole record.", nothing},
		formulas: map[string]formula{"sis": hmf, "sirs": hmf, "contact": meanFieldContact(0)},
	},
	{
		Key: "sir", Name: "SIR", Brief: "if recovery gave immunity",
		Help:  "The chance per edge at which SIR breaks out; also pair HMF's threshold for SIS.",
		Light: 0xBF5A9A, Dark: 0xE897C8, Dash: []float64{1.2, 2.2}, guides: near,
		formulas: map[string]formula{"sis": sirLine},
	},
	{
		Key: "qmf", Rank: 2, Name: "QMF", Brief: "quenched mean field, a lower bound",
		Help:  "Quenched mean field, from the actual wiring: a rigorous lower bound.",
		Light: 0x008F68, Dark: 0x3FD0A0, Dash: []float64{7, 2.2, 1.2, 2.2}, guides: lowerBound,
		inTime:   &inTime{"Averaged QMF", "quenched mean field, ignoring the order of contacts", "QMF on the time-averaged network. The propagator tends to it for slow infections.", near},
		formulas: map[string]formula{"sis": qmf, "sirs": qmf, "sir": qmf, "contact": meanFieldContact(1)},
	},
	{
		Key: "pqmf", Rank: 3, Name: "Pair QMF", Brief: "QMF with correlations between neighbours",
		Help:  "QMF with the correlation between neighbours' states put back.",
		Light: 0x2389C8, Dark: 0x6CBFF5, Dash: []float64{3, 2}, guides: near,
		formulas: map[string]formula{"sis": {solve: func(in inputs) (threshold, error) { return in.PairQMF, nil }}},
	},
	{
		Key: "bcps", Name: "BCPS", Brief: "hubs that reinfect each other from afar",
		Help:  "Boguñá, Castellano and Pastor-Satorras: hubs keep the infection alive, and reinfect each other from afar.",
		Light: 0xD1491B, Dark: 0xFF8A5C, Dash: []float64{12, 3},
		formulas: map[string]formula{"sis": {solve: func(in inputs) (threshold, error) { return in.BCPS, nil }}},
	},
	{
		Key: "pair", Rank: 3, Name: "Pair HMF", Brief: "pairs of neighbours, from the degrees alone",
		Help:  "HMF, less what a node wastes on the neighbour that infected it.",
		Light: 0x7048C8, Dark: 0xB9A0FF, Dash: []float64{2, 2, 5, 2}, guides: near,
		formulas: map[string]formula{
			"sirs":    {text: "(1+α)/(κ(1+α)−1), with κ = ⟨k²⟩/⟨k⟩−1", solve: ifAlike(pairSIRS)},
			"sir":     {text: "⟨k⟩/(⟨k²⟩−2⟨k⟩)", solve: ifAlike(pairSIRS)},
			"contact": {text: "⟨k⟩/(⟨k⟩−1)", solve: ifAlike(pairContact)},
		},
	},
	{
		Key: "non_backtracking", Rank: 4, Name: "Non-backtracking", Brief: "outbreaks on the actual wiring, a lower bound",
		Help:  "From walks that never turn back: a lower bound, exact where loops are long.",
		Light: 0x9A4A12, Dark: 0xE0A070, Dash: []float64{9, 2, 2, 2, 2, 2}, guides: lowerBound,
		formulas: map[string]formula{"sir": {text: "1/(Λ−1)", solve: nonBacktracking, rough: sketchNonBacktracking}},
	},
	{
		Key: "propagator", Rank: 5, Name: "Propagator", Brief: "QMF in the true order of contacts, a lower bound",
		Help:  "Quenched mean field that follows the contacts in their true order: a rigorous lower bound.",
		Light: 0x2389C8, Dark: 0x6CBFF5, Dash: []float64{10, 2, 3, 2}, guides: lowerBound, needsRecord: true,
		formulas: map[string]formula{"sis": propagator, "sirs": propagator, "sir": propagator},
	},
}

var (
	directed, weighted, both = Edges{Directed: true}, Edges{Weighted: true}, Edges{Directed: true, Weighted: true}

	hmf = formula{
		text: "⟨k⟩/⟨k²⟩", general: map[Edges]string{weighted: "⟨s⟩/⟨s²⟩", directed: "⟨k⟩/⟨k_in·k_out⟩", both: "⟨s⟩/⟨s_in·s_out⟩"},
		solve: func(in inputs) (threshold, error) { return in.HMF, nil },
	}
	sirLine = formula{
		text: "⟨k⟩/(⟨k²⟩−⟨k⟩)", general: map[Edges]string{weighted: "⟨s⟩/(⟨s²⟩−⟨Σw²⟩)", directed: "⟨k⟩/(⟨k_in·k_out⟩−⟨k_mutual⟩)"},
		solve: func(in inputs) (threshold, error) { return in.SIR, nil },
	}
	qmf = formula{
		text: "1/Λ₁", general: map[Edges]string{weighted: "1/Λ₁", directed: "1/Λ₁", both: "1/Λ₁"},
		solve: func(in inputs) (threshold, error) { return in.QMF, nil },
	}
)

const unlikeEdges = "it assumes that all edges are alike and lead both ways"

// ifAlike makes a solver from a formula for plain networks. It holds for equal weights too.
func ifAlike(plain func(inputs) threshold) solver {
	return func(in inputs) (threshold, error) {
		if in.Uniform == 0 {
			return threshold{Undefined: unlikeEdges}, nil
		}
		t := plain(in)
		t.Lambda /= in.Uniform
		return t, nil
	}
}

func pairSIRS(in inputs) threshold { return theory.PairSIRS(in.Degrees, in.rule.Waning) }

func nonBacktracking(in inputs) (threshold, error) {
	if in.graph == nil {
		return threshold{Undefined: "it needs the network itself"}, nil
	}
	return theory.NonBacktracking(in.ctx, in.graph)
}

// contactOn returns the contact process's mean fields. Both are 1 on any plain network that has
// an edge, so they need no graph there.
func contactOn(ctx context.Context, g theory.Graph, sis theory.Thresholds) func() ([2]threshold, error) {
	return sync.OnceValues(func() (both [2]threshold, err error) {
		switch {
		case g != nil:
			both[0], both[1], err = theory.Contact(ctx, g)
		case sis.Degrees.Max() == 0:
			both = [2]threshold{sis.HMF, sis.HMF}
		default:
			both = [2]threshold{{Lambda: 1}, {Lambda: 1}}
		}
		return both, err
	})
}

// meanFieldContact is the contact process's HMF for 0, and its QMF for 1.
func meanFieldContact(which int) formula {
	return formula{text: "1 on any network", rough: sketchContact, solve: func(in inputs) (threshold, error) {
		both, err := in.contact()
		return both[which], err
	}}
}

// pairContact is the pair approximation on degree k, at the mean degree of the nodes that have any.
func pairContact(in inputs) threshold {
	if in.Degrees.Max() < 2 {
		return threshold{Undefined: "no node has two neighbours"}
	}
	k := slices.DeleteFunc(slices.Clone(in.Degrees), func(c theory.Class) bool { return c.Degree == 0 }).Moment(1)
	return threshold{Lambda: k / (k - 1)}
}
