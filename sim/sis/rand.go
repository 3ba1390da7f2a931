package sis

import "math/bits"

// Rand is a small, fast generator of pseudo-random numbers: Wang Yi's wyrand,
// a 64-bit counter put through a 128-bit multiplication. Its period is 2⁶⁴.
// Copying a Rand copies its stream. It is not for secrets.
type Rand struct {
	state uint64
}

const (
	randStep = 0xa0761d6478bd642f
	randMask = 0xe7037ed1a0b428db
)

// NewRand returns the generator for a seed. Nearby seeds give unrelated streams.
func NewRand(seed uint64) Rand {
	// The finalizer of SplitMix64.
	z := seed + 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return Rand{z ^ z>>31}
}

// Uint64 returns 64 uniform bits.
func (r *Rand) Uint64() uint64 {
	r.state += randStep
	hi, lo := bits.Mul64(r.state, r.state^randMask)
	return hi ^ lo
}

// Float64 returns a uniform number in [0, 1).
func (r *Rand) Float64() float64 {
	return float64(float64(int64(r.Uint64()>>11)) * 0x1p-53)
}

// IntN returns a uniform integer in [0, n), by Lemire's method. It panics
// unless n is positive.
func (r *Rand) IntN(n int) int {
	if n <= 0 {
		panic("sis: IntN needs a positive bound")
	}
	bound := uint64(n)
	hi, lo := bits.Mul64(r.Uint64(), bound)
	for lo < bound && lo < -bound%bound {
		hi, lo = bits.Mul64(r.Uint64(), bound)
	}
	return int(hi)
}
