package sis

import "math/bits"

// The loops in this file define the kernel. The faster ones, in Go and in assembly, must
// leave the same state and the same sums, bit for bit.

// fire draws one of the first n places in the list and plays its ticket. One
// random word decides everything: multiplied by n, its whole part is the place
// and its fraction picks an edge, recovery or nothing.
func (k *Kernel) fire(n int) {
	k.burst.budget--
	word := k.rand.Uint64()
	place, fraction := bits.Mul64(word, uint64(n))
	if place >= uint64(k.live) {
		k.waneAt(word)
		return
	}
	t := &k.tickets[place]
	slot, _ := bits.Mul64(fraction, k.layout.slots)
	switch {
	case t.stamp != k.state[t.node]:
		k.drop(t)
	case slot < uint64(t.width):
		target := k.adj[t.edge+uint32(slot)]
		k.journal.record(t.node, target)
		k.infect(target)
	case t.first != 0 && fraction > k.layout.cureAbove:
		k.journal.record(t.node, t.node)
		k.state[t.node] += k.recovery
		k.listRecovered(t.node)
		k.count--
		k.burst.cures++
		k.drop(t)
	}
}

// drop takes t out of play and moves the last ticket to its place.
func (k *Kernel) drop(t *ticket) {
	k.live--
	*t = k.tickets[k.live]
}

// tick waits for the next event and plays it. If the horizon comes first, it
// waits until then and reports false; waits have no memory, so that is exact.
func (k *Kernel) tick() bool {
	b := &k.burst
	padded, waning := k.live, 0.0
	if k.immunity.padded {
		padded = k.immunity.pad(k.live)
	} else {
		waning = k.waningPlaces(k.immunity.count)
	}
	places := float64(padded) + waning
	wait := k.rand.Exp() / places
	if b.moments.Time+wait >= b.horizon {
		b.moments.add(k.count, b.horizon-b.moments.Time)
		return false
	}
	b.moments.add(k.count, wait)
	if waning > 0 && k.rand.Float64()*places < waning {
		b.budget--
		k.wane(k.rand.IntN(k.immunity.count))
	} else {
		k.fire(padded)
	}
	return true
}

// plainBlock plays the events of a block.
func (k *Kernel) plainBlock() {
	b := &k.burst
	for played := 0; k.bursting(); played++ {
		if k.tuning.prefetch && played%ringSize == 0 {
			k.drawAhead()
			k.warm()
		}
		excess := k.count - b.origin
		b.sum += excess
		b.squares += excess * excess
		k.fire(b.places)
	}
}

// A journal lists the infection attempts and recoveries of at most maxBurst
// events, in order.
type journal struct {
	length  int
	entries [maxBurst + 1]entry // the last is scratch
}

// An entry is an attempt by source on target, or a recovery if they are equal.
type entry struct {
	source, target uint32
}

func (j *journal) record(source, target uint32) {
	if j != nil {
		j.entries[j.length] = entry{source, target}
		j.length++
	}
}
