package measure

import (
	"math"

	"sislab/sim/measure/internal/stats"
	"sislab/sim/sis"
)

// unit is a stretch of sums that counts as independent of the others.
type unit struct {
	sis.Moments
	deaths        float64
	both, product float64

	// On a record, the variance is that at a given moment, whose integral is apart.
	inRecord bool
	apart    float64
}

func (u *unit) add(o unit) {
	addMoments(&u.Moments, o.Moments)
	u.deaths += o.deaths
	u.both += o.both
	u.product += o.product
	u.inRecord, u.apart = u.inRecord || o.inRecord, u.apart+o.apart
}

func (u unit) mean() float64          { return u.N / u.Time }
func (u unit) variance() float64      { return float64(u.chi() * u.mean()) }
func (u unit) single() float64        { return u.One / u.Time }
func (u unit) deathRate() float64     { return u.deaths / u.Time }
func (u unit) participation() float64 { return u.product / u.both }

func (u unit) chi() float64 {
	if u.inRecord {
		return u.apart / u.N
	}
	return max(0, u.N2/u.N-u.mean())
}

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
	return stats.Jackknife(len(t), func(out int) float64 {
		rest := t[:out].sum()
		rest.add(t[out+1:].sum())
		return statistic(rest)
	})
}

// The units that a point's chains are cut into, in all. Many short ones give a steady
// error, and a few long ones see slow modes.
const shortUnits, longUnits = 24, 8

// estimator gives statistics the largest of the errors from short units, from long
// ones and from whole chains.
type estimator struct{ short, long, whole track }

func (ts tracks) estimator() estimator {
	return estimator{ts.cut(shortUnits), ts.cut(longUnits), ts.cut(len(ts))}
}

func (e estimator) of(statistic func(unit) float64) (value, se float64) {
	se = max(e.short.jackknife(statistic), e.long.jackknife(statistic))
	if len(e.whole) > 1 { // too few for an interval of their own, but a floor under it
		se = max(se, e.whole.jackknife(statistic)/stats.Student(len(e.whole)))
	}
	return statistic(e.long.sum()), se
}

// each returns a statistic of each unit.
func (t track) each(statistic func(unit) float64) []float64 {
	values := make([]float64, len(t))
	for i, u := range t {
		values[i] = statistic(u)
	}
	return values
}

// driftZ is by how many standard errors the first and last thirds must differ: noise
// does that to one point in two thousand.
const driftZ = 3.5

// drifting reports whether ⟨n⟩, whose error is se, differs between the first and the
// last third. That difference has √6 times the error.
func (ts tracks) drifting(se float64) bool {
	var early, late unit
	for _, t := range ts {
		early.add(t[:len(t)/3].sum())
		late.add(t[len(t)-len(t)/3:].sum())
	}
	return math.Abs(early.mean()-late.mean()) > driftZ*math.Sqrt(6)*se
}

// settling reports that most of χ is the way from the start: the last halves have under half as much.
func (ts tracks) settling() bool {
	var all, late unit
	for _, t := range ts {
		all.add(t.sum())
		late.add(t[len(t)/2:].sum())
	}
	return 2*late.chi() < all.chi()
}

// splitRHat compares the halves of all chains.
func (ts tracks) splitRHat() float64 {
	halves := ts.cut(2 * len(ts))
	return stats.RHat(halves.each(unit.mean), halves.each(unit.variance))
}

// fRatio compares whole chains, by the scatter of the short units within each.
func (ts tracks) fRatio() float64 {
	means := make([][]float64, len(ts))
	for i := range ts {
		means[i] = ts[i : i+1].cut(shortUnits / usualPairs / 2).each(unit.mean)
	}
	return stats.FRatio(means)
}

// tracksOf returns a track for each chain, and one for each pair's sums and overlap.
func tracksOf(lanes []chainPair) (chains, pairs tracks) {
	for _, t := range lanes {
		var first, second, pair track
		for _, b := range t.kept() {
			one := unit{Moments: b.Chains[0], deaths: float64(b.Deaths[0]), inRecord: t.Lap > 0, apart: b.Apart}
			other, joint := one, unit{both: b.Both, product: b.Product}
			other.Moments, other.deaths = b.Chains[1], float64(b.Deaths[1])
			joint.add(one)
			joint.add(other)
			first, second, pair = append(first, one), append(second, other), append(pair, joint)
		}
		if len(pair) > 0 {
			chains, pairs = append(chains, first, second), append(pairs, pair)
		}
	}
	return chains, pairs
}
