package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
)

// outcome is a finished reading, of any format.
type outcome struct {
	*Draft
	graph     *network.Graph
	selfLoops int
	looped    int // edges that were left out
}

// signs are what a misread file tends to look like. Each returns its doubt, or "".
var signs = []func(outcome) string{
	outcome.mostlySelfLoops,
	outcome.hardlyAnEdge,
	outcome.nearlyComplete,
	outcome.idsThatOccurOnce,
	outcome.oddHub,
	outcome.namesSpelledTwice,
}

// check raises the first sign that shows, since one misreading often causes several.
func (o outcome) check() {
	for _, sign := range signs {
		if doubt := sign(o); doubt != "" {
			o.Doubtf("%s", doubt)
			return
		}
	}
}

func (o outcome) mostlySelfLoops() string {
	const fewEdgesPerLoop = 4 // a path with a loop at every node has about one for one
	if listed := o.edges - o.looped; o.selfLoops > fewEdgesPerLoop*(listed-o.selfLoops) {
		return fmt.Sprintf("Of %s, %s join a node to itself; if the two columns say the same thing, choose others.", text.Count(listed, "listed edge"), text.Grouped(o.selfLoops))
	}
	return ""
}

func (o outcome) hardlyAnEdge() string {
	const mostNodesPerEdge = 10
	switch nodes, edges := o.graph.Nodes(), o.graph.Edges(); {
	case edges == 0:
		return fmt.Sprintf("No edge is left among the %s, so nothing can spread; check the format and the columns.", text.Count(nodes, "node"))
	case nodes > mostNodesPerEdge*edges:
		return fmt.Sprintf("Only %s among %s is very few; check the format and the columns.", text.Count(edges, "edge"), text.Count(nodes, "node"))
	}
	return ""
}

func (o outcome) nearlyComplete() string {
	const fewestNodes = 5 // smaller cliques are common
	g := o.graph
	pairs := float64(g.Nodes()) * float64(g.Nodes()-1)
	if !g.Directed() {
		pairs /= 2
	}
	if g.Nodes() < fewestNodes || float64(g.Edges()) < nearlyAll*pairs || g.Weighted() || g.Record() != nil || o.Filters != nil || o.Keep.Where != nil {
		return ""
	}
	return "Nearly every node is linked to every other. If the file lists all pairs, as with distances or correlations, keep only the close ones by a condition, or keep the weights."
}

// idsThatOccurOnce finds a column of row numbers, or a table of nodes and their groups, that was
// taken for an end. In a tree each child occurs once too, but most parents are children.
func (o outcome) idsThatOccurOnce() string {
	const fewestEdges = 10 // among fewer it is chance
	if !o.Guessed || o.edges < fewestEdges || o.edges > o.graph.Nodes() {
		return ""
	}
	ends := slices.Concat(o.chunks...) // none for a record
	for side, which := range []string{"first", "second"} {
		once, others := map[uint32]bool{}, map[uint32]bool{}
		for edge := 0; 2*edge < len(ends) && len(once) == edge; edge++ {
			once[ends[2*edge+side]], others[ends[2*edge+1-side]] = true, true
		}
		both := 0
		for node := range others {
			if once[node] {
				both++
			}
		}
		if len(once) == o.edges && len(others) > 1 && 2*both < len(others) {
			return "Each id at the " + which + " end occurs once, so the network is only stars; if that column numbers the rows, or this is a table of nodes, choose other columns."
		}
	}
	return ""
}

// standIns are names that people give to nobody in particular, or to a column.
var standIns = strings.Fields("unknown unk missing undefined unspecified anonymous nobody others n.a. [deleted] total source target true false")

func (o outcome) oddHub() string {
	const (
		topHubs      = 3
		fewestDegree = 3
	)
	g, in := o.graph, o.graph.In()
	arriving := func(v int) int { return len(in.Neighbors(v)) }
	var hubs []int
	for v := range min(topHubs, g.Nodes()) {
		hubs = append(hubs, v)
	}
	if g.Directed() {
		most := 0
		for v := range g.Nodes() {
			if arriving(v) > arriving(most) {
				most = v
			}
		}
		hubs = append(hubs, most)
	}
	for _, v := range hubs {
		name, degree := g.Label(v), max(g.Degree(v), arriving(v))
		if degree < fewestDegree || !text.Missing(name) && !slices.Contains(standIns, strings.ToLower(name)) && !isCode(name, g) {
			continue
		}
		if o.Ends != nil {
			o.offerFilter(text.Quote(name)+" stands for nobody", Compare(o.Ends[0], "!=", name)+" and "+Compare(o.Ends[1], "!=", name))
		}
		return fmt.Sprintf("One of the largest hubs is called %s, and has %s. If that stands for nobody, leave its edges out.", text.Quote(name), text.Count(degree, "edge"))
	}
	return ""
}

// isCode recognises 999 far above the other ids, and −1 where hardly another is negative.
func isCode(name string, g *network.Graph) bool {
	n, err := strconv.Atoi(name)
	if err != nil || n >= 0 {
		return err == nil && strings.Trim(name, "9") == "" && n > 2*g.Nodes() && n > 9
	}
	negatives := 0
	for v := range g.Nodes() {
		if strings.HasPrefix(g.Label(v), "-") {
			negatives++
		}
	}
	return FewNegatives(negatives, g.Nodes())
}

// FewNegatives reports whether that many negative ids among all are codes, as for "refused" and
// "nobody near", rather than ids.
func FewNegatives(negatives, all int) bool {
	const mostCodes, idsPerCode = 5, 4
	return negatives <= mostCodes && idsPerCode*negatives <= all
}

func (o outcome) namesSpelledTwice() string {
	const (
		mostTyped = 200_000 // larger files are not typed by hand
		shortest  = 2       // a and A are often meant to differ
	)
	g := o.graph
	if g.Nodes() > mostTyped {
		return ""
	}
	seen := map[string]string{}
	for v := range g.Nodes() {
		if name := g.Label(v); len(name) >= shortest && name[0] > '9' {
			lower := strings.TrimSuffix(strings.ToLower(norm.NFKC.String(name)), ".")
			if other, ok := seen[lower]; ok {
				return fmt.Sprintf("%s and %s are two nodes; if they are one, spell them alike.", text.Quote(other), text.Quote(name))
			}
			seen[lower] = name
		}
	}
	return ""
}
