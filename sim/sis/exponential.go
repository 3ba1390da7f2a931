package sis

import "math"

// The ziggurat of Marsaglia and Tsang (2000) covers e⁻ˣ with layers of equal
// area. Layer i is ziggurat.width[i] wide and spans the heights ziggurat.floor[i]
// to ziggurat.floor[i+1]; layer 0 includes the tail.
const (
	layers     = 512
	tailHeight = 0.00020721783744635918969 // makes the top layer end at height 1
)

type layerTable struct {
	width, floor [layers + 1]float64
}

var ziggurat = newLayerTable() // never changed

func newLayerTable() *layerTable {
	t := new(layerTable)
	tail := -log(tailHeight)
	area := tailHeight * (tail + 1)
	t.width[0], t.width[1], t.floor[1] = tail+1, tail, tailHeight
	for i := 2; i < layers; i++ {
		t.floor[i] = t.floor[i-1] + area/t.width[i-1]
		t.width[i] = -log(t.floor[i])
	}
	t.floor[layers] = 1
	return t
}

// Exp returns an exponential variate of mean 1. Nearly 99% of calls take one
// random word and no logarithm.
func (r *Rand) Exp() float64 {
	for shift := 0.0; ; {
		word := r.Uint64()
		i := word % layers
		x := float64(float64(int64(word>>11)) * 0x1p-53 * ziggurat.width[i])
		if x < ziggurat.width[i+1] {
			return shift + x
		}
		if i == 0 {
			shift += ziggurat.width[1] // the tail is an exponential again
			continue
		}
		low, high := ziggurat.floor[i], ziggurat.floor[i+1]
		if log(low+float64(r.Float64()*(high-low))) < -x {
			return shift + x
		}
	}
}

// fillExp sets each element to what Exp would return, with its usual case inlined.
func (r *Rand) fillExp(dst []float64) {
	local, table := *r, ziggurat
	for n := range dst {
		before := local
		word := local.Uint64()
		i := word % layers
		x := float64(float64(int64(word>>11)) * 0x1p-53 * table.width[i])
		if x >= table.width[i+1] {
			*r = before
			x = r.Exp()
			local = *r
		}
		dst[n] = x
	}
	*r = local
}

// log returns ln x for a normal positive x, to a few units in the last place,
// and about −709 for 0. Unlike math.Log it gives the same bits on every
// platform: here as in all of this package, float64(…) around a product stops
// the compiler from fusing it with a sum.
func log(x float64) float64 {
	// x = m·2ᵉ with m in [√½, √2), and ln m = 2 atanh s = 2(s + s³/3 + …).
	const sqrtHalf = 0x3fe6a09e667f3bcd
	e := int64(math.Float64bits(x)-sqrtHalf) >> 52
	m := math.Float64frombits(math.Float64bits(x) - uint64(e)<<52)
	s := (m - 1) / (m + 1)
	z := s * s
	zz := z * z
	// Two interleaved Horner chains take half as long as one.
	even := 2.0/5 + float64(zz*(2.0/9+float64(zz*(2.0/13+float64(zz*(2.0/17+float64(zz*(2.0/21))))))))
	odd := 2.0/3 + float64(zz*(2.0/7+float64(zz*(2.0/11+float64(zz*(2.0/15+float64(zz*(2.0/19))))))))
	series := 2 + (float64(z*odd) + float64(zz*even))
	return float64(float64(e)*math.Ln2) + float64(s*series)
}
