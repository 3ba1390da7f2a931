package immunize

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"sislab/sim/network"
	"sislab/sim/param"
)

type strategy struct {
	param.Group
	needs    string // what must be given, if anything
	describe func(Spec) string
	// One of these says what it removes.
	choose func(context.Context, request) ([]uint32, error)
	cut    func(context.Context, request) ([][2]uint32, error)
}

// request is a complete Spec, with any Fraction turned into Count, on a graph.
type request struct {
	Spec
	g       *network.Graph
	seed    uint64
	leading func(context.Context, *network.Graph) ([]float64, error)
}

func (r request) random() *rand.Rand {
	const stream = 0x696d6d756e65 // apart from the network and simulations that share the seed
	return rand.New(rand.NewPCG(r.seed, stream))
}

func strategies() []strategy {
	return []strategy{
		none(),
		byDegree(),
		outliers(),
		atRandom(),
		acquaintance(),
		eigenvector(),
		named(),
		core(),
		shell(),
		namedLinks(),
		bestLinks(),
	}
}

// Strategies describes the strategies and their settings.
func Strategies() []param.Group {
	var groups []param.Group
	for _, st := range strategies() {
		groups = append(groups, st.Group)
	}
	return groups
}

func strategyNamed(name string) (strategy, error) {
	var names []string
	for _, st := range strategies() {
		if st.Name == name {
			return st, nil
		}
		names = append(names, st.Name)
	}
	return strategy{}, param.Errorf("strategy", "there is no strategy %q: choose one of %s", name, strings.Join(names, ", "))
}

func none() strategy {
	return strategy{
		Group:    param.Group{Name: "none", Title: "No immunization", Help: "The network as it is.", Fields: []param.Field{}},
		describe: func(Spec) string { return "No immunization" },
		choose:   func(context.Context, request) ([]uint32, error) { return nil, nil },
	}
}

const anAmount = "a count of 1 or more, or a fraction above 0"

func amountFields() []param.Field {
	return []param.Field{
		{Name: "count", Label: "How many", Kind: param.Integer, Help: "The number of nodes to immunize."},
		{Name: "fraction", Label: "Or a fraction", Kind: param.Number, Help: "The share of all nodes to immunize, in place of a number."},
	}
}

// amount spells out how much s takes: "1 hub", "1,200 hubs" or "5% of nodes".
func (s Spec) amount(noun string) string {
	switch {
	case s.Fraction > 0:
		percent, _ := strconv.ParseFloat(fmt.Sprintf("%.6g", 100*s.Fraction), 64)
		return strconv.FormatFloat(percent, 'f', -1, 64) + "% of nodes"
	case s.Count == 1:
		return "1 " + noun
	}
	return message.NewPrinter(language.English).Sprintf("%d %ss", s.Count, noun)
}
