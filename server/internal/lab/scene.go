package lab

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"sislab/sim/network"
	"sislab/sim/network/immunize"
	"sislab/sim/network/layout"
	"sislab/sim/study"
)

// scene is the message that describes a network and its drawing. Lists with one
// entry per drawn node are in the order of Nodes.
type scene struct {
	Type        string             `json:"type"`
	Description string             `json:"description"`
	Size        int                `json:"size"` // of the whole network
	Hubs        int                `json:"hubs"` // see [layout.Drawing]
	Thresholds  map[string]float64 `json:"thresholds"`
	Immunity    bool               `json:"immunity,omitempty"` // the dynamics has recovered nodes

	Nodes   []uint32    `json:"nodes"`
	Labels  []string    `json:"labels"`
	Degrees []int       `json:"degrees"`
	X       []float64   `json:"x"`
	Y       []float64   `json:"y"`
	Radius  []float64   `json:"radius"`
	Edges   [][2]uint16 `json:"edges"`

	// With weights or directions.
	Directed bool      `json:"directed,omitempty"` // an edge leads from its first node to its second
	Widths   []float64 `json:"widths,omitempty"`   // beside Edges: the root of each weight over that of the heaviest
	Rankings []ranking `json:"rankings,omitempty"`

	Record *record `json:"record,omitempty"` // if the network changes in time

	UnitLambda float64 `json:"unit_lambda"` // at which an edge of the mean weight has the rate 1
	MaxLambda  float64 `json:"max_lambda"`
}

// ranking is one measure of the nodes' size.
type ranking struct {
	Title  string    `json:"title"`
	Top    []uint32  `json:"top"`    // the numbers of the largest nodes, drawn or not
	Values []float64 `json:"values"` // of the drawn nodes
}

// rankedNodes is the most that the page offers to immunize at once.
const rankedNodes = 10_000

// describeEdges adds what depends on the weights and directions.
func (s *scene) describeEdges(g *network.Graph, weights []float64) {
	lightest, mean, heaviest := g.WeightRange()
	s.Directed, s.UnitLambda, s.MaxLambda = g.Directed(), min(1/mean, largestLambda), min(maxRate/lightest, largestLambda)
	for _, w := range weights {
		s.Widths = append(s.Widths, math.Sqrt(w/heaviest))
	}
	rounded(s.Widths)
	for _, r := range immunize.Rankings(g) {
		own := ranking{r.Title, slices.Clone(r.Nodes[:min(len(r.Nodes), rankedNodes)]), make([]float64, len(s.Nodes))}
		for rank, v := range r.Nodes {
			if i, drawn := slices.BinarySearch(s.Nodes, v); drawn {
				own.Values[i] = r.Values[rank]
			}
		}
		s.Rankings = append(s.Rankings, own)
	}
}

func newScene(ctx context.Context, of study.Study, g *network.Graph) (*scene, error) {
	d, err := layout.Draw(ctx, g)
	if err != nil {
		return nil, err
	}
	thresholds, err := solve(ctx, g, of.Dynamics)
	if err != nil {
		return nil, err
	}
	s := &scene{
		Type: "scene", Description: of.Network.String(), Size: g.Nodes(), Hubs: d.Hubs, Thresholds: thresholds, Immunity: of.DynamicsRow().Immunity,
		Nodes: d.Nodes, X: rounded(d.X), Y: rounded(d.Y), Radius: rounded(d.Radius),
		Edges: append([][2]uint16{}, d.Edges...),
	}
	for _, v := range d.Nodes {
		s.Labels = append(s.Labels, g.Label(int(v)))
		s.Degrees = append(s.Degrees, g.Degree(int(v)))
	}
	if s.describeEdges(g, d.Weights); g.Record() != nil {
		s.Record = describeRecord(g.Record())
	}
	return s, nil
}

// placesOf returns the indices of two nodes, if both are drawn.
func (s *scene) placesOf(u, v uint32) (i, j int, drawn bool) {
	if j, drawn = slices.BinarySearch(s.Nodes, v); drawn {
		i, drawn = slices.BinarySearch(s.Nodes, u)
	}
	return i, j, drawn
}

// spreaders returns a few of the strongest nodes of a network with weights. Most of its other
// nodes may be too weak to start an epidemic.
func (s *scene) spreaders() []uint32 {
	const few = 5
	for _, r := range s.Rankings {
		if strings.HasSuffix(r.Title, "strength") {
			return r.Top[:min(few, len(r.Top)/few)]
		}
	}
	return nil
}

func rounded(values []float64) []float64 {
	for i, value := range values {
		values[i] = math.Round(value*1e4) / 1e4
	}
	return values
}

// livelyLambda returns a rate at which an epidemic lasts but does not saturate.
func (s *scene) livelyLambda() float64 {
	const endemic, wave = 2.5, 7 // times the threshold; a wave takes more to reach much of a network
	aboveThreshold := endemic
	if s.Immunity {
		aboveThreshold = wave
	}
	threshold := 0.0
	for _, t := range study.Theories() {
		if t.Rank > 0 {
			threshold = max(threshold, s.Thresholds[t.Key])
		}
	}
	if threshold == 0 {
		threshold, aboveThreshold = s.UnitLambda, 1
	}
	lambda := aboveThreshold * threshold
	lambda, _ = strconv.ParseFloat(strconv.FormatFloat(lambda, 'g', 2, 64), 64)
	return min(lambda, s.MaxLambda)
}

// sceneCache keeps the latest scenes, so that a class which opens one link waits
// for one layout.
type sceneCache struct {
	kept int

	mu      sync.Mutex
	entries []*sceneEntry // the most recently used last
}

type sceneEntry struct {
	key   string
	turn  chan struct{} // holds a token while somebody reads or makes the scene
	scene *scene
}

// get returns the scene of g, which is the study's network.
func (c *sceneCache) get(ctx context.Context, of study.Study, g *network.Graph) (*scene, error) {
	key, err := json.Marshal([]any{of.Network, of.Seed, of.Dynamics})
	if err != nil {
		return nil, err
	}
	e := c.entry(string(key))
	select {
	case e.turn <- struct{}{}:
		defer func() { <-e.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if e.scene == nil {
		e.scene, err = newScene(ctx, of, g)
	}
	return e.scene, err
}

func (c *sceneCache) entry(key string) *sceneEntry {
	c.mu.Lock()
	defer c.mu.Unlock()
	e := &sceneEntry{key: key, turn: make(chan struct{}, 1)}
	if i := slices.IndexFunc(c.entries, func(e *sceneEntry) bool { return e.key == key }); i >= 0 {
		e = c.entries[i]
		c.entries = slices.Delete(c.entries, i, i+1)
	}
	c.entries = append(slices.Delete(c.entries, 0, max(0, len(c.entries)+1-c.kept)), e)
	return e
}
