package dynamics

import (
	"math"
	"math/bits"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
	"sislab/sim/param"
	"sislab/sim/sis"
)

var contact = Row{
	Group: param.Group{
		Name: "contact", Title: "Contact process",
		Help: "SIS in which every infected node makes contacts at the same rate λ, each with a random neighbour, so hubs spread no faster than others.",
	},
	Offers:     Continuous | Stationary,
	Rule:       func(Spec) sis.Rule { return sis.Rule{ContactLimit: 1} },
	Start:      0.5,
	Simulators: inContinuousTime(newContactProcess, direct),
	Unfit:      "it divides a node's rate by its degree, which changes from one moment to the next",
}

// contactProcess is the tuned simulator. Every infected node acts at rate 1+λ whatever its
// degree, so an event is a uniform draw from their list: it recovers, or tries a neighbour.
//
// In a crowd, events come in batches, for which the list is padded with blanks. That is exact, since a blank
// event changes nothing, and it lets a whole batch be drawn and its data fetched in advance.
type contactProcess struct {
	infectedOnly
	offsets, adjacency []uint32
	strips             []strip

	rate     float64 // of one infected node
	recovers uint64  // the share of its events that are recoveries, of 2⁶⁴
	rand     sis.Rand

	flags   []uint8
	list    []uint32 // the first count are infected, and the rest are blanks
	covered []uint32 // the first reach are covered
	count   int
	reach   int

	batch [longestBatch]contactEvent
	sink  uint8 // keeps the compiler from dropping the reads of foresee
}

// strip stands in for the offsets of stripNodes nodes, in a table that stays in the cache. Nodes are
// numbered by degree, so those of most strips share one. It is 0 for the other strips.
type strip struct{ firstEdge, degree uint32 }

type contactEvent struct {
	wait     float64
	word     uint64 // picks the neighbour
	place    uint32
	recovery uint32 // 1 or 0

	// The node that was in the place when the batch began, and the one that it would change.
	node, target uint32
}

const isInfected, isCovered = 1, 2

const (
	crowd        = 48  // with fewer infected, a batch would be too short to pay
	longestBatch = 256 // its data still fits the first cache
	stripNodes   = 64  // few strips are mixed, and those of 10⁶ nodes take 125 kB
	mostBlanks   = 24  // the list seldom grows by more in such a batch
)

func newContactProcess(g *network.Graph, _ sis.Rule) Simulator {
	c := &contactProcess{
		offsets: g.Offsets(), adjacency: g.Adjacency(), flags: hugepage.Make[uint8](g.Nodes()),
		list: hugepage.Make[uint32](g.Nodes() + mostBlanks + 1), covered: make([]uint32, g.Nodes()),
	}
	for v := 0; v < g.Nodes(); v += stripNodes {
		s := strip{firstEdge: c.offsets[v]}
		if g.Degree(v) == g.Degree(min(v+stripNodes, g.Nodes())-1) {
			s.degree = uint32(g.Degree(v))
		}
		c.strips = append(c.strips, s)
	}
	if c.of = c; len(c.adjacency) == 0 {
		c.adjacency = []uint32{0} // an event that needs no neighbour reads entry 0
	}
	return c
}

func (c *contactProcess) Start(lambda float64, seed uint64) {
	c.rate, c.recovers, c.rand = 1+lambda, math.MaxUint64, sis.NewRand(seed)
	if c.rate > 1 {
		c.recovers = uint64(0x1p63/c.rate) << 1
	}
	c.Set(nil)
}

func (c *contactProcess) Set(nodes []uint32) {
	for _, v := range c.covered[:c.reach] {
		c.flags[v] = 0
	}
	c.reach = 0
	c.Cover(nodes)
	c.count = copy(c.list, c.covered[:c.reach])
	for _, v := range c.list[:c.count] {
		c.flags[v] |= isInfected
	}
}

func (c *contactProcess) Count() int   { return c.count }
func (c *contactProcess) Covered() int { return c.reach }

func (c *contactProcess) AppendCovered(dst []uint32) []uint32 {
	return append(dst, c.covered[:c.reach]...)
}

func (c *contactProcess) AppendInfected(dst []uint32) []uint32 {
	return append(dst, c.list[:c.count]...)
}

func (c *contactProcess) Cover(nodes []uint32) {
	for _, v := range nodes {
		if c.flags[v] == 0 {
			c.flags[v], c.covered[c.reach] = isCovered, v
			c.reach++
		}
	}
}

func (c *contactProcess) Run(duration float64, events int64) sis.Leg {
	return c.advance(duration, math.MaxInt, events, new(sis.Moments))
}

func (c *contactProcess) Average(duration float64, events int64, m *sis.Moments) sis.Leg {
	return c.advance(duration, math.MaxInt, events, m)
}

func (c *contactProcess) Spread(cover int, events int64) sis.Leg {
	return c.advance(math.Inf(1), cover, events, new(sis.Moments))
}

func (c *contactProcess) advance(duration float64, cover int, events int64, m *sis.Moments) (leg sis.Leg) {
	for c.count > 0 && c.reach < cover && leg.Events < events {
		if c.count < crowd {
			if c.tick(duration, &leg, m); leg.Reached {
				break
			}
			continue
		}
		// A batch is too short to leave one node infected or to meet a limit before its last event.
		size := int(min(int64(min(1+c.count/8, longestBatch, cover-c.reach)), events-leg.Events))
		places := c.count + min((size+1)/3, mostBlanks)
		batch := c.draw(size, places, duration-leg.Time)
		if c.foresee(batch); c.play(batch, places, &leg, m) && len(batch) < size {
			stay(m, c.count, max(duration-leg.Time, 0))
			leg.Time, leg.Reached = duration, true
			break
		}
	}
	return leg
}

// tick waits for one event and plays it, unless the duration is over first.
func (c *contactProcess) tick(duration float64, leg *sis.Leg, m *sis.Moments) {
	wait := c.rand.Exp() / (float64(c.count) * c.rate)
	if leg.Reached = !(leg.Time+wait < duration); leg.Reached {
		stay(m, c.count, duration-leg.Time)
		leg.Time = duration
		return
	}
	stay(m, c.count, wait)
	leg.Time, leg.Events = leg.Time+wait, leg.Events+1
	place, kind := bits.Mul64(c.rand.Uint64(), uint64(c.count))
	u := c.list[place]
	if kind <= c.recovers {
		c.count, leg.Changes = c.count-1, leg.Changes+1
		c.flags[u], c.list[place] = isCovered, c.list[c.count]
		return
	}
	e := contactEvent{word: c.rand.Uint64()}
	if v := c.follow(u, e.edge(c.offsets[u], c.offsets[u+1]-c.offsets[u])); c.flags[v]&isInfected == 0 {
		if c.flags[v] == 0 {
			c.covered[c.reach], c.reach = v, c.reach+1
		}
		c.flags[v], c.list[c.count] = isInfected|isCovered, v
		c.count, leg.Changes = c.count+1, leg.Changes+1
	}
}

// draw returns the next events on so many places: size of them, or those that come within the span.
func (c *contactProcess) draw(size, places int, span float64) []contactEvent {
	batch, meanWait := c.batch[:size], 1/(float64(places)*c.rate)
	for i := range batch {
		batch[i].wait = float64(c.rand.Exp() * meanWait)
		if span -= batch[i].wait; !(span > 0) {
			batch = batch[:i]
			break
		}
	}
	rand := c.rand
	for i := range batch {
		place, kind := bits.Mul64(rand.Uint64(), uint64(places))
		e := &batch[i]
		e.place, e.recovery, e.word = uint32(place), bit(kind <= c.recovers), rand.Uint64()
	}
	c.rand = rand
	return batch
}

// foresee finds the events' targets one level at a time, so that the processor waits for the
// memory of all of them at once.
func (c *contactProcess) foresee(batch []contactEvent) {
	for i := range batch {
		batch[i].node = c.list[batch[i].place]
	}
	for i := range batch {
		e := &batch[i]
		s := c.strips[e.node/stripNodes]
		first, degree := s.firstEdge+e.node%stripNodes*s.degree, s.degree
		if degree == 0 {
			first, degree = c.offsets[e.node], c.offsets[e.node+1]-c.offsets[e.node]
		}
		e.target = e.edge(first, degree)
	}
	for i := range batch {
		batch[i].target = c.follow(batch[i].node, batch[i].target)
	}
	var sink uint8
	for i := range batch {
		sink += c.flags[batch[i].target]
	}
	c.sink = sink
}

// edge returns the one that the event tries among so many from the first, counted from 1. It is
// 0 if the event tries none.
func (e *contactEvent) edge(first, degree uint32) uint32 {
	i, _ := bits.Mul64(e.word, uint64(degree))
	return (first + uint32(i) + 1) & -(bit(degree > 0) &^ e.recovery)
}

// follow returns where that edge leads, or the node itself if there is none.
func (c *contactProcess) follow(node, edge uint32) uint32 {
	tries := bit(edge > 0)
	return node ^ (node^c.adjacency[edge-tries])&-tries
}

// play reports whether the list stayed within its places. If not, the rest of the batch is
// dropped, being independent of what has happened.
//
// It has no branch on the kind of event, which no processor could predict: each does the same
// stores, and masks turn those that do not apply into stores of what is there already.
func (c *contactProcess) play(batch []contactEvent, places int, leg *sis.Leg, m *sis.Moments) bool {
	n, reach, cures := uint32(c.count), uint32(c.reach), uint32(0)
	time, sum, squares, played := 0.0, 0.0, 0.0, 0
	for ; played < len(batch) && int(n) <= places; played++ {
		e := &batch[played]
		weighted := float64(float64(n) * e.wait) // never fused, so that all platforms agree
		time, sum, squares = time+e.wait, sum+weighted, squares+float64(float64(n)*weighted)
		if u := c.list[e.place]; u != e.node {
			e.node, e.target = u, c.follow(u, e.edge(c.offsets[u], c.offsets[u+1]-c.offsets[u]))
		}
		v, live := e.target, bit(e.place < n)
		was := uint32(c.flags[v])
		cure, catch := live&e.recovery, live&^was
		c.flags[v] = uint8(was - cure | catch*(isInfected|isCovered))
		if catch > was { // rare in a steady state
			c.covered[reach], reach = v, reach+1
		}
		c.list[e.place] = e.node ^ (e.node^c.list[n-1])&-cure
		c.list[n] = v
		n, cures = n+catch-cure, cures+cure
	}
	m.Time, m.N, m.N2 = m.Time+time, m.N+sum, m.N2+squares
	leg.Time, leg.Events, leg.Changes = leg.Time+time, leg.Events+int64(played), leg.Changes+2*int64(cures)+int64(n)-int64(c.count)
	c.count, c.reach = int(n), int(reach)
	return c.count <= places
}

func bit(set bool) (b uint32) {
	if set {
		b = 1
	}
	return b
}
