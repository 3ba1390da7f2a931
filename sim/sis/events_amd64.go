//go:build !purego

package sis

// What so many events add to the generator's state.
const (
	ringStep      = randStep % ringSize
	shortLeadStep = shortLead * randStep % (1 << 64)
	longLeadStep  = 3 * stage * randStep % (1 << 64)
)

// fastTicks does what tick does until the burst ends, or until the next wait
// needs the ziggurat's slow path or crosses the horizon. That one it leaves
// undrawn, as it does all where immunity wanes without blanks.
// The burst must not have ended already.
func (k *Kernel) fastTicks() {
	if !k.tuning.portable && (k.immunity.waning == 0 || k.immunity.padded) {
		before := k.pack()
		ticksAMD64(k, &ziggurat.width)
		k.unpack(before)
	}
}

// fastBlock does what plainBlock does.
func (k *Kernel) fastBlock() {
	if k.tuning.portable || !k.bursting() {
		k.portableBlock()
		return
	}
	var sum, squares int
	before := k.pack()
	switch {
	case k.tuning.prefetch:
		sum, squares = blockAMD64(k, longLeadStep)
	case k.unheard():
		sum, squares = cachedBlockAMD64(k, shortLeadStep)
	default:
		sum, squares = blockAMD64(k, shortLeadStep)
	}
	k.unpackBlock(before, sum, squares)
}

//go:noescape
func ticksAMD64(k *Kernel, widths *[layers + 1]float64)

// blockAMD64 draws as far ahead as the generator's state plus lead.
//
//go:noescape
func blockAMD64(k *Kernel, lead uint64) (sum, squares int)

// cachedBlockAMD64 is blockAMD64 without prefetching and listeners.
//
//go:noescape
func cachedBlockAMD64(k *Kernel, lead uint64) (sum, squares int)
