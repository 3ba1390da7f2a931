//go:build !purego

package sis

// fastTicks does what tick does until the burst ends, or until the next wait
// needs the ziggurat's slow path or crosses the horizon. That one it leaves
// undrawn. The burst must not have ended already.
func (k *Kernel) fastTicks() {
	if !k.tuning.portable {
		ticksAMD64(k, &ziggurat.width)
	}
}

// fastBlock does what plainBlock does.
func (k *Kernel) fastBlock() {
	if k.tuning.portable {
		k.plainBlock()
	} else if k.bursting() {
		blockAMD64(k)
	}
}

//go:noescape
func ticksAMD64(k *Kernel, widths *[layers + 1]float64)

//go:noescape
func blockAMD64(k *Kernel)
