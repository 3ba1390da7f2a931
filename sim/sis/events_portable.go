package sis

import (
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
)

const ticketBytes = uint64(unsafe.Sizeof(ticket{}))

// at returns what lies so many bytes after base, with no check of bounds.
func at[T, Base any](base *Base, bytes uint64) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(base), bytes))
}

// below returns all ones if a < b, and else 0. Both are under 2⁶³.
func below(a, b uint64) uint64 { return uint64(int64(a-b) >> 63) }

// portableBlock does what plainBlock does, in the manner of the assembly: it draws some events
// ahead, and plays them by the machine's tables, with no branch on their kind.
func (k *Kernel) portableBlock() {
	if cpu.IsBigEndian || k.tuning.plain || !k.unheard() || !k.bursting() {
		k.plainBlock()
		return
	}
	m, before := &k.machine, k.pack()
	going := func() bool { return m.lanes&laneStops == 0 && k.live <= k.burst.ceiling }
	var sum, squares uint64
	for m.covered = uint64(k.reach - int(uint16(before>>laneCovered))); going(); {
		if k.drawAhead(); k.tuning.prefetch {
			k.warm()
		}
		played := 0
		for played < ringSize && going() {
			var hub bool
			if played, hub = k.play(played); hub {
				k.issueFurther()
			}
		}
		k.rand.state += uint64(played) * randStep
		for _, lanes := range m.slot[:played] {
			decline := uint64(uint16(lanes >> laneDecline))
			sum, squares = sum+decline, squares+decline*decline
		}
	}
	k.unpackBlock(before, int(sum), int(squares))
}

// drawAhead notes what the next events will draw: where their tickets are, in bytes, their slots
// and whether they mean recovery.
func (k *Kernel) drawAhead() {
	m, rand := &k.machine, k.rand
	for i := range ringSize {
		place, fraction := bits.Mul64(rand.Uint64(), uint64(k.burst.places))
		_, cure := bits.Sub64(k.layout.cureAbove, fraction, 0)
		m.index[i], m.cure[i] = place*ticketBytes, uint32(cure)
		m.slot[i], _ = bits.Mul64(fraction, k.layout.slots)
	}
}

// warm reads what the events drawn ahead are likely to read, and changes nothing. Go has no prefetch
// instruction, but cache misses overlap within a loop, and the more so the shorter that is.
func (k *Kernel) warm() {
	m, tickets, adj, state, offsets := &k.machine, &k.tickets[0], &k.adj[0], &k.state[0], &k.offsets[0]
	var sum uint32
	for _, index := range &m.index {
		t := at[ticket](tickets, index)
		sum += t.node + uint32(t.width)
	}
	for i, index := range &m.index {
		t := at[ticket](tickets, index)
		m.edge[i] = (t.edge + uint32(m.slot[i])) & uint32(below(m.slot[i], uint64(t.width)))
		sum += uint32(*at[uint8](state, uint64(t.node)))
	}
	for i, edge := range &m.edge {
		m.edge[i] = *at[uint32](adj, 4*uint64(edge))
	}
	for _, v := range &m.edge {
		sum += uint32(*at[uint8](state, uint64(v))) + *at[uint32](offsets, 4*uint64(v))
	}
	k.burst.sink = sum
}

// play plays the events drawn ahead, from the i-th on, and puts the lanes before each in place of its slot. It
// stops after the last, at a limit of the burst, or when a hub has been infected and has only its first ticket.
func (k *Kernel) play(i int) (next int, hub bool) {
	m, tickets, state := &k.machine, unsafe.SliceData(k.tickets), unsafe.SliceData(k.state)
	end, ceiling, lanes := uint64(k.live)*ticketBytes, uint64(k.burst.ceiling)*ticketBytes, m.lanes
	for uint(i) < ringSize {
		index, slot := m.index[i], m.slot[i]
		m.slot[i] = lanes
		t := at[ticket](tickets, index)
		aimed := below(slot, uint64(t.width))
		neighbor := *at[uint32](unsafe.SliceData(k.adj), 4*((uint64(t.edge)+slot)&aimed))
		v := uint64(t.node ^ (t.node^neighbor)&uint32(aimed))
		stale := below(0, uint64(t.stamp^*at[uint8](state, uint64(t.node))))
		action := (uint64(m.cure[i]&uint32(t.first)) | aimed&actionInfect | stale&actionDrop) & below(index, end)

		// The last ticket moves over one that is dropped, or else past the end.
		*at[ticket](tickets, end+(index-end)&-(action&1)) = *at[ticket](tickets, end-ticketBytes)
		outcome := (uint64(*at[uint8](state, v)&bothFlags)*actions + action) % outcomes
		stamp := *at[uint8](state, v) + m.toState[outcome]
		*at[uint8](state, v) = stamp
		edges := *at[uint64](unsafe.SliceData(k.offsets), 4*v)
		*at[uint64](tickets, end) = v | edges<<32
		*at[uint32](tickets, end+8) = uint32(edges>>32-edges)<<16 | 1<<8 | uint32(stamp)
		*at[uint32](unsafe.SliceData(k.covered), 4*(m.covered+uint64(uint16(lanes>>laneCovered)))) = uint32(v)

		end += uint64(m.toLive[outcome]) * ticketBytes
		lanes += uint64(m.toLanes[outcome])
		if i++; uint32(v)|m.spared[outcome] < k.layout.hubs {
			hub = true
			break
		}
		if lanes&laneStops != 0 || end > ceiling {
			break
		}
	}
	k.live, m.lanes = int(end/ticketBytes), lanes
	return i, hub
}
