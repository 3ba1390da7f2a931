package sis

import (
	"math"
	"slices"
)

// With many infected nodes, [NextReaction] plays a day at a time, and does in order only what
// depends on the order: which attempts succeed. It is exact for three reasons.
//
//   - A node's attempts before and after midnight are independent. The former are rare, and are
//     filed at once. The latter can wait until the day is over.
//   - An ending changes only the counts, since a node knows when it is susceptible. With a
//     third of crowdNodes infected, the chance that all recover in one day is below 10⁻³⁰.
//   - The count at a random moment of the day stands for its integrals, without bias.
//
// It is fast because the rest is done in short loops over many reactions, whose data is asked for
// in advance, and which keep an entry by counting it, not by a branch that cannot be predicted.

const (
	// crowdNodes is where a day has enough reactions for those loops to pay.
	crowdNodes = 128
	// firstEdges of a node each draw their wait, which takes no branch. The others are light, or
	// few nodes have them.
	firstEdges = 3
	// The loops take batchSize reactions at a time, while the data of the next batch arrives.
	batchSize = 32
)

// crowd holds what the loops hand on.
type crowd struct {
	midnight, moment float64
	infected         int // at the moment, before the day's recoveries

	fresh []reaction // the recoveries of the nodes infected today, with their degrees in place of a source
	edges []uint32   // their first edges
	ready []reaction // attempts after midnight, with their times

	walkers []walker
	landed  []reaction // their attempts, with the edge in place of a target

	// The next attempt that is too rare for a loop comes when its rate has used up the patience.
	patience float64

	places     []uint32
	waits      [firstEdges * batchSize]float64
	candidates [firstEdges * batchSize]candidate
}

// candidate is an edge whose first wait is shorter than what is left of its source's infection.
type candidate struct {
	variate     float64
	fresh, edge uint32
}

// playDay plays until midnight, or until one of the leg's limits.
func (k *NextReaction) playDay(end float64, cover int, events int64, leg *Leg, m *Moments) {
	c, d := &k.calendar, &k.crowd
	start, infected := k.now, k.count
	d.midnight, d.infected, d.patience = c.midnight(), k.count, k.rand.Exp()
	stop := max(start, min(d.midnight, end))
	d.moment = start + float64(k.rand.Float64()*(stop-start))

	targets := d.targetsOf(c.today)
	for fetched := c.next; leg.Events < events && len(k.covered) < cover; {
		limit := end
		if len(c.heap) > 0 {
			limit = min(end, c.heap[0].time)
		}
		if c.next < len(c.today) && c.today[c.next].time < limit {
			size := int(min(events-leg.Events, int64(min(batchSize, cover-len(k.covered), len(c.today)-c.next))))
			ahead := max(fetched, min(c.next+size+batchSize, len(targets)))
			prefetch(k.nodes, targets[fetched:ahead])
			played := k.playAttempts(c.today[c.next:c.next+size], limit)
			fetched, c.next, leg.Events = ahead, c.next+played, leg.Events+int64(played)
		} else if limit < end {
			leg.Events += int64(k.playAttempts([]reaction{c.pop()}, end))
		} else {
			k.now, leg.Reached = later(k.now, stop), end <= d.midnight || !c.dayIsOver()
			break
		}
	}
	leg.Changes += int64(k.count - infected)
	k.attemptAfterMidnight()
	if recovered := k.playEndings(leg); d.moment <= k.now {
		m.add(d.infected-recovered, stop-start)
	}
}

// playAttempts plays sorted attempts before the limit, until one of them causes another for today.
// It returns how many it has played.
func (k *NextReaction) playAttempts(list []reaction, limit float64) (played int) {
	d, nodes, waiting := &k.crowd, k.nodes, len(k.calendar.heap)
	waits := d.waits[:2*len(list)]
	k.rand.fillExp(waits)
	fresh, edges, ready := spare(&d.fresh, len(list)), spare(&d.edges, len(list)), spare(&d.ready, len(list))
	infections, early, retries := 0, 0, 0
	for ; played < len(list) && list[played].time < limit; played++ {
		r := &list[played]
		n := &nodes[r.target()]
		if r.time > n.free {
			k.cover(r.target())
			until := r.time + waits[2*played]
			if n.free = until; k.rule.Immunity {
				n.free = k.immuneUntil(until)
			}
			fresh[infections], edges[infections] = reaction{until, recoveryMark, n.free, between(uint32(n.degree), r.target())}, n.edge
			infections, early = infections+1, early+bit(r.time < d.moment)
			until = earlier(until, d.midnight)
			if x, ranOut := d.spend(k.lambda * float64(math.Float32frombits(uint32(n.strength)<<16)) * (until - r.time)); ranOut {
				k.now, d.patience = r.time, k.rand.Exp()
				k.attemptUntil(r.target(), until, x)
			}
		}
		next := reaction{justAfter(n.free + float64(waits[2*played+1]*r.span)), r.until, r.span, r.nodes}
		if next.time < d.midnight && next.time < next.until {
			k.calendar.add(next)
		} else {
			ready[retries] = next
			retries += bit(next.time < next.until)
		}
		if len(k.calendar.heap) > waiting {
			limit = 0
		}
	}
	d.fresh, d.edges, d.ready = d.fresh[:len(d.fresh)+infections], d.edges[:len(d.edges)+infections], d.ready[:len(d.ready)+retries]
	k.now, k.count, d.infected = list[played-1].time, k.count+infections, d.infected+early
	return played
}

// spend takes the mean number of some attempts from the patience. If that runs out, it returns
// what was left, which is then an exponential variate below that number.
func (d *crowd) spend(mean float64) (left float64, ranOut bool) {
	left = d.patience
	d.patience -= float64(mean)
	return left, d.patience < 0
}

// spare makes room for n more elements, and returns that room.
func spare[T any](list *[]T, n int) []T {
	if cap(*list)-len(*list) < n {
		*list = slices.Grow(*list, n)
	}
	return (*list)[len(*list) : len(*list)+n]
}

func bit(set bool) (b int) {
	if set {
		b = 1
	}
	return b
}

// targetsOf lists the reactions' targets, until the next call.
func (d *crowd) targetsOf(reactions []reaction) []uint32 {
	d.places = d.places[:0]
	targets := spare(&d.places, len(reactions))
	for i := range reactions {
		targets[i] = reactions[i].target()
	}
	return targets
}

// attemptAfterMidnight files the fresh nodes' recoveries, and all attempts after midnight. Each
// batch's edges are asked for one round ahead, and its targets are looked at one round later.
func (k *NextReaction) attemptAfterMidnight() {
	d := &k.crowd
	fetchEdges := func(from int) {
		edges := d.edges[min(from, len(d.edges)):min(from+batchSize, len(d.edges))]
		prefetch(k.weights, edges)
		prefetch(k.weights[min(firstEdges, len(k.weights)):], edges)
		prefetch(k.adj, edges)
	}
	fetchEdges(0)
	k.calendar.addAll(d.fresh, true)
	timed := 0
	for from := 0; from < len(d.fresh); from += batchSize {
		fetchEdges(from + batchSize)
		listed := len(k.attempts)
		k.listAttempts(from, min(from+batchSize, len(d.fresh)))
		prefetch(k.nodes, d.targetsOf(k.attempts[listed:]))
		k.timeAttempts(k.attempts[timed:listed])
		timed = listed
	}
	k.walkTogether()
	k.timeAttempts(k.attempts[timed:])
	k.calendar.addAll(d.ready, false)
	k.attempts, d.fresh, d.edges, d.ready = k.attempts[:0], d.fresh[:0], d.edges[:0], d.ready[:0]
}

// listAttempts lists the first waits after midnight of a batch of the fresh nodes.
func (k *NextReaction) listAttempts(from, to int) {
	d, found := &k.crowd, 0
	k.rand.fillExp(d.waits[:firstEdges*(to-from)])
	for i := from; i < to; i++ {
		v, first, until := d.fresh[i].target(), d.edges[i], d.fresh[i].time
		degree := int(d.fresh[i].source())
		if degree == math.MaxUint16 {
			degree = k.degree(v)
		}
		exposure := k.lambda * k.share(degree) * (until - d.midnight)
		waits, weights := (*[firstEdges]float64)(d.waits[firstEdges*(i-from):]), k.weights[first:int(first)+degree]
		for e := 0; e < firstEdges && e < len(weights); e++ {
			d.candidates[found] = candidate{waits[e], uint32(i), first + uint32(e)}
			found += bit(waits[e] < exposure*weights[e])
		}
		if degree <= firstEdges || !(exposure > 0) {
			continue
		}
		if x, ranOut := d.spend(exposure * weights[firstEdges] * float64(degree-firstEdges)); ranOut { // no other edge is heavier
			d.patience = k.rand.Exp()
			d.walkers = append(d.walkers, walker{x / exposure, weights[firstEdges], 1 / exposure, until, v, first + firstEdges, first + uint32(degree)})
		}
	}
	attempts := spare(&k.attempts, found)
	for i, c := range d.candidates[:found] {
		source, rate := &d.fresh[c.fresh], k.lambda*k.weights[c.edge]
		if k.rule.ContactLimit > 0 {
			rate *= k.share(k.degree(source.target()))
		}
		span := 1 / rate
		attempts[i] = reaction{c.variate * span, source.time, span, between(source.target(), k.adj[c.edge])}
	}
	k.attempts = k.attempts[:len(k.attempts)+found]
}

// timeAttempts is [NextReaction.file] from midnight on, but only makes the attempts ready.
func (k *NextReaction) timeAttempts(list []reaction) {
	d, kept := &k.crowd, 0
	ready := spare(&d.ready, len(list))
	for i := range list {
		r := &list[i]
		time := justAfter(later(d.midnight, k.nodes[r.target()].free) + r.time)
		ready[kept] = reaction{time, r.until, r.span, r.nodes}
		kept += bit(time < r.until)
	}
	d.ready = d.ready[:len(d.ready)+kept]
}

// playEndings plays those that are due, and returns how many nodes recovered before the moment.
func (k *NextReaction) playEndings(leg *Leg) (recovered int) {
	c, kept, limit := &k.calendar, 0, k.now
	if limit >= k.crowd.midnight { // rounding may have put one a little later
		limit = math.Inf(1)
	}
	for i := 0; i < len(c.endings); i++ { // a recovery may add one
		switch r := &c.endings[i]; {
		case r.time > limit:
			c.endings[kept] = *r
			kept++
		case k.rule.Immunity:
			recovered += bit(r.time < k.crowd.moment && r.until == recoveryMark)
			k.end(*r)
		default:
			recovered += bit(r.time < k.crowd.moment)
			k.count--
		}
	}
	played := int64(len(c.endings) - kept)
	c.endings, leg.Events, leg.Changes = c.endings[:kept], leg.Events+played, leg.Changes+played
	return recovered
}
