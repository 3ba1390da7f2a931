package measure

import (
	"math"
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/measure/internal/anatomy"
)

// A chain can settle in a state that the quasi-stationary distribution gives no weight
// to, and stay there for longer than any run. In two cases the other chain of its pair
// shows that, and helps it on:
//
//   - It dies out much more often. The quasi-stationary state is the one that decays
//     most slowly, so it takes over the other's state.
//   - It is only waiting for a spark. The other keeps a domain active that would be
//     lit from here long before it could die out, so it is lit at once.
//
// Like exploring, this only guides the warm-up: the time up to it is not averaged
// over. Chains that differ for any other reason are left to disagree.
const (
	firstReview = 4 // the age at the first comparison; it doubles from one to the next

	// A chain dies much more often if it does deathRatio times as often, by deathZ
	// standard errors of two Poisson counts.
	deathRatio, deathZ = 2, 2.6
	// A region is dark in a chain if the other has darkRatio times the activity there.
	darkRatio = 8
	// A spark has lit a domain once it has reached kindling of the nodes that are
	// infected there, or half of them. A domain with a barrier below leastBarrier lives
	// for less than a long run, which shows by itself whether it stays on.
	kindling, leastBarrier = 16, 12
	// steadyBarrier is the share of its barrier that a domain must keep from one review
	// to the next. One that decays as 1/t, at its threshold, keeps a quarter.
	steadyBarrier = 0.6
)

// review holds what was found when the chains were last compared.
type review struct {
	Age      float64
	Deaths   [2]int       // by that age
	Barriers [2][]float32 // for each chain, of the dark domain that each region was in; nil without any
}

// review compares the chains, if it is time to.
func (t *chainPair) review(s *step) error {
	last := t.Review
	if t.Age < max(firstReview, 2*last.Age) || t.Relax >= 0 && t.Age > t.Relax/2 {
		return nil
	}
	deaths := [2]int{t.Chains[0].Deaths - last.Deaths[0], t.Chains[1].Deaths - last.Deaths[1]}
	prevalence := [2][]float64{t.Chains[0].byRegion(s.part), t.Chains[1].byRegion(s.part)}
	t.Review = review{Age: t.Age}
	stop := poll.Func(s.pace)
	for i := range t.Chains {
		own, other := &t.Chains[i], t.Chains[1-i]
		if diesMore(deaths[i], deaths[1-i]) {
			*own = other
			own.Disturbed = t.Age
			break
		}
		for _, d := range darkDomains(&s.part.Outline, prevalence[i], prevalence[1-i], len(other.past())) {
			before := d.note(&t.Review.Barriers[i], last.Barriers[i])
			lit := slices.DeleteFunc(slices.Clone(other.Infected.State().Infected), func(v uint32) bool { return !d.regions[s.part.RegionOf(v)] })
			if d.barrier > steadyBarrier*before && s.sparkArrives(own.Infected.State().Infected, lit, min(d.barrier, before), stop) {
				own.Infected, own.Disturbed = own.Infected.Infecting(lit), t.Age
			}
		}
	}
	t.Review.Deaths = [2]int{t.Chains[0].Deaths, t.Chains[1].Deaths}
	return stop.Err()
}

func diesMore(own, other int) bool {
	return own > deathRatio*other && float64(own-other) > deathZ*math.Sqrt(float64(own+other))
}

// byRegion returns the prevalence in each region over the chain's stored past. One
// more healthy node is counted in each, which keeps it below 1.
func (c chain) byRegion(part *anatomy.Part) []float64 {
	prevalence, past := make([]float64, len(part.Outline.Regions)), c.past()
	for _, stored := range past {
		for _, v := range stored.State().Infected {
			prevalence[part.RegionOf(v)]++
		}
	}
	for i, r := range part.Outline.Regions {
		prevalence[i] /= float64(r.Nodes*len(past) + 1)
	}
	return prevalence
}

// darkDomain is a cluster of regions that are active in one chain and dark in the other.
type darkDomain struct {
	regions []bool
	// barrier is the logarithm of its lifetime: Σ −ln(1−ρᵢ) − ρᵢ over its nodes, the action
	// that is exact for a large clique, and ρ²N/2 near any threshold.
	barrier float64
}

// darkDomains returns those with a barrier of leastBarrier or more. The noise of few
// looks raises the sum, so twice what it adds if they are independent is taken off.
func darkDomains(o *anatomy.Outline, own, other []float64, looks int) (domains []darkDomain) {
	dark := func(i int) bool { return other[i] > darkRatio*own[i] }
	cluster := o.Clusters(dark)
	barriers := make([]float64, len(cluster))
	for i, r := range o.Regions {
		if rho := other[i]; dark(i) {
			barriers[cluster[i]] += float64(float64(r.Nodes)*(-portableLog1p(-rho)-rho)) - rho/(1-rho)/float64(looks)
		}
	}
	for number, barrier := range barriers {
		if barrier >= leastBarrier {
			d := darkDomain{barrier: barrier}
			for _, c := range cluster {
				d.regions = append(d.regions, c == number)
			}
			domains = append(domains, d)
		}
	}
	return domains
}

// note writes the domain's barrier to its regions in now, and returns the highest that
// any of them had before.
func (d darkDomain) note(now *[]float32, before []float32) (highest float64) {
	if *now == nil {
		*now = make([]float32, len(d.regions))
	}
	for i, in := range d.regions {
		if in {
			if (*now)[i] = float32(d.barrier); before != nil {
				highest = max(highest, float64(before[i]))
			}
		}
	}
	return highest
}

// sparkArrives reports that a spark from one set of nodes reaches the other within the
// time exp(barrier). It crosses an edge of rate r with probability r/(1+r) at least, so that
// takes at most about the product of 1+1/r along a path.
func (s *step) sparkArrives(from, to []uint32, barrier float64, stop *poll.Poller) bool {
	if barrier == 0 || len(to) == 0 {
		return false
	}
	type spark struct {
		node uint32
		left float64 // of the barrier
	}
	const unseen, wanted = -1, -2
	best, missing := slices.Repeat([]float32{unseen}, s.graph.Nodes()), min(kindling, (len(to)+1)/2)
	for _, v := range to {
		best[v] = wanted
	}
	largest := s.graph.Degree(0)
	rate := s.lambda * (float64(s.rule.Contacts(largest)) / float64(largest))
	var queue []spark
	for _, v := range from {
		queue = append(queue, spark{v, barrier})
	}
	for cost := portableLog1p(1 / rate); len(queue) > 0 && !stop.Stop(s.graph.Degree(int(queue[0].node))); queue = queue[1:] {
		v := int(queue[0].node)
		for i, w := range s.graph.Neighbors(v) {
			if s.graph.Weighted() {
				cost = portableLog1p(1 / (rate * s.graph.Weights(v)[i]))
			}
			left := queue[0].left - cost
			if left < 0 {
				break // the next edges are lighter still
			}
			if best[w] == wanted {
				if missing--; missing == 0 {
					return true
				}
			}
			// A node is passed again only with e times the chance, which bounds the work.
			if best[w] < 0 || float32(left) > best[w]+1 {
				best[w], queue = float32(left), append(queue, spark{w, left})
			}
		}
	}
	return false
}

// portableLog1p drops the last digits of ln(1+x), which differ between platforms.
func portableLog1p(x float64) float64 { return float64(float32(math.Log1p(x))) }
