package measure

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/sis"
)

// enoughSamples is how many independent samples of n a converged point has.
// With fewer, χ is noticeably too low and its error unreliable.
const enoughSamples = 40

// unit is a stretch of sums that counts as independent of the others.
type unit struct {
	sis.Moments
	both, product float64
}

func (u *unit) add(o unit) {
	addMoments(&u.Moments, o.Moments)
	u.both += o.both
	u.product += o.product
}

func (u unit) mean() float64          { return u.N / u.Time }
func (u unit) chi() float64           { return max(0, u.N2/u.N-u.mean()) }
func (u unit) single() float64        { return u.One / u.Time }
func (u unit) participation() float64 { return u.product / u.both }

// track is one stream of consecutive batches.
type track []unit

func (t track) sum() (total unit) {
	for _, u := range t {
		total.add(u)
	}
	return total
}

// tracks are independent of each other.
type tracks []track

// cut returns about n units, each a consecutive part of one track.
func (ts tracks) cut(n int) (units track) {
	for _, t := range ts {
		parts := min((n+len(ts)-1)/len(ts), len(t))
		for i := range parts {
			units = append(units, t[i*len(t)/parts:(i+1)*len(t)/parts].sum())
		}
	}
	return units
}

func (t track) jackknife(statistic func(unit) float64) float64 {
	return jackknife(len(t), func(out int) float64 {
		rest := t[:out].sum()
		rest.add(t[out+1:].sum())
		return statistic(rest)
	})
}

// estimator gives statistics the larger of the errors from many short units,
// which is steadier, and from a few long ones, which sees slow modes.
type estimator struct{ short, long track }

func (ts tracks) estimator() estimator { return estimator{ts.cut(24), ts.cut(8)} }

func (e estimator) of(statistic func(unit) float64) (value, se float64) {
	return statistic(e.long.sum()), max(e.short.jackknife(statistic), e.long.jackknife(statistic))
}

// drifting reports whether ⟨n⟩ differs between the first and the last third.
func (ts tracks) drifting(se float64) bool {
	var early, late unit
	for _, t := range ts {
		early.add(t[:len(t)/3].sum())
		late.add(t[len(t)-len(t)/3:].sum())
	}
	return math.Abs(early.mean()-late.mean()) > 3.5*math.Sqrt(6)*se
}

// tracksOf returns a track for each chain, and one for each pair's overlap.
func tracksOf(lanes []twins) (chains, pairs tracks, seen tally) {
	for _, t := range lanes {
		var first, second, pair track
		for _, b := range t.kept() {
			first = append(first, unit{Moments: b.Chains[0]})
			second = append(second, unit{Moments: b.Chains[1]})
			pair = append(pair, unit{both: b.Both, product: b.Product})
		}
		if len(pair) > 0 {
			chains, pairs = append(chains, first, second), append(pairs, pair)
			seen = seen.plus(t.Seen[0]).plus(t.Seen[1])
		}
	}
	return chains, pairs, seen
}

func (q *qs) read(g group) reading {
	p := Point{Lambda: g.lambda, Stationary: &Stationary{}, Events: g.events()}
	lanes := works[twins](g)
	chains, pairs, seen := tracksOf(lanes)
	if len(chains) == 0 {
		p.Note = "It is still relaxing: nothing has been averaged yet."
		return reading{point: p}
	}
	n := float64(q.Population)
	e := chains.estimator()
	mean, meanSE := e.of(unit.mean)
	p.Rho = estimate(mean/n, meanSE/n)
	p.Chi = estimate(e.of(unit.chi))
	p.Averaged = round(e.long.sum().Time, 4)
	if single, se := e.of(unit.single); single > 0 {
		p.Tau = estimate(1/single, se/single/single)
	} else {
		p.TauAtLeast = p.Averaged
	}
	if nodes, se := pairs.estimator().of(unit.participation); se < nodes/2 {
		p.Participation = estimate(min(nodes, float64(q.nodes))/n, se/n)
	}
	p.Activity = q.roster.activity(seen)

	shortSE := e.short.jackknife(unit.mean)
	samples := e.long.sum().chi() * mean / (shortSE * meanSE)
	r := reading{value: p.Chi}
	switch {
	case chains.drifting(shortSE) || p.Chi.Mean > 0 && !(samples >= enoughSamples/4):
		// The variance is then mostly that of the drift, which fakes a peak.
		p.Note, r.value = "It has not relaxed: ρ still drifts while it is averaged.", nil
		if lanes[0].Average == 0 {
			p.Chi = nil
		}
	case samples < enoughSamples:
		p.Note = fmt.Sprintf("It has only about %.0f independent samples, so χ is likely too low.", samples)
		r.leastError = 1.5 / math.Sqrt(samples)
	case slices.ContainsFunc(lanes, twins.unsettled):
		p.Note, r.leastError = "It has not relaxed: its restarts still remember the start.", 0.08
	case p.Chi.Mean > 0 && p.Chi.relative() > roughestError:
		p.Note = fmt.Sprintf("Its error is above %.0f%%, and itself uncertain.", 100*roughestError)
	case !g.complete():
		p.Note = "Its averaging time is not over."
	default:
		p.Converged = true
	}
	r.point = p
	return r
}
