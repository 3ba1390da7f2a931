package sis

import "math"

// What an event sets out to do. The odd actions drop the ticket, and actionCure
// equals ticket.first.
const (
	actionNone = iota
	actionCure
	actionInfect
	actionDrop
	actions
)

// The loops without branches keep four counters in the 16-bit lanes of one register, so one
// addition updates them and one test checks the burst's limits: each starts so
// that its top bit comes on at its limit.
const (
	laneDecline = 16 * iota // how far the count has fallen
	laneEvents
	laneCovered
	laneCures

	laneLimit = 1 << 15
	laneStops = laneLimit<<laneDecline | laneLimit<<laneEvents | laneLimit<<laneCovered
)

// outcomes counts the pairs of an action and the flags of the node acted on.
const outcomes = actions * (bothFlags + 1)

// How far ahead a block draws, in events.
const (
	shortLead = 3         // in assembly without prefetching
	stage     = 16        // with it, three stages of this length
	ringSize  = 8 * stage // Go draws them all at once
)

// A machine holds what those loops need beside the Kernel's own fields.
type machine struct {
	lanes   uint64
	covered uint64 // in Go: the length of the covered list, less laneCovered

	action [actions]uint32 // for instructions that take no constant

	// The effects of each outcome, indexed by flags·actions + action.
	toState   [outcomes]uint8  // added to the node's state
	toLanes   [outcomes]int64  // added to the lanes
	toLive    [outcomes]int64  // added to the number of tickets
	toCovered [outcomes]int64  // added to the address of the covered list's end
	spared    [outcomes]uint32 // 0 for an infection, else all ones

	// The events drawn ahead; in assembly, a ring.
	index, slot [ringSize]uint64
	cure, edge  [ringSize]uint32
}

func newMachine(recovery uint8) machine {
	var m machine
	for i := range outcomes {
		flags, action := uint8(i/actions), i%actions
		m.action[action] = uint32(action)
		m.toLanes[i], m.spared[i] = 1<<laneEvents, math.MaxUint32
		switch {
		case action == actionCure:
			m.toState[i], m.toLive[i] = recovery, -1
			m.toLanes[i] += 1<<laneDecline + 1<<laneCures
		case action == actionDrop:
			m.toLive[i] = -1
		case action == actionInfect && flags&infectedFlag == 0:
			m.toState[i], m.toLive[i], m.spared[i] = bothFlags-flags, 1, 0
			m.toLanes[i] -= 1 << laneDecline
			if flags&coveredFlag == 0 {
				m.toCovered[i] = 4
				m.toLanes[i] += 1 << laneCovered
			}
		}
	}
	return m
}

// pack loads the lanes with the burst's limits. One that is more than maxBurst
// away is out of reach.
func (k *Kernel) pack() uint64 {
	b := &k.burst
	k.machine.lanes = uint64(laneLimit-min(k.count-b.floor, 2*maxBurst))<<laneDecline |
		uint64(laneLimit-b.budget)<<laneEvents |
		uint64(laneLimit-min(b.cover-k.reach, 2*maxBurst))<<laneCovered
	return k.machine.lanes
}

// unpack books what the lanes have counted since they held before.
func (k *Kernel) unpack(before uint64) (events int) {
	counted := func(lane int) int { return int(uint16(k.machine.lanes>>lane)) - int(uint16(before>>lane)) }
	events = counted(laneEvents)
	k.count -= counted(laneDecline)
	k.reach += counted(laneCovered)
	k.burst.cures += counted(laneCures)
	k.burst.budget -= events
	return events
}

// unpackBlock is unpack for a block, given the sums over its events of laneDecline and of its square.
// That lane is its first value less the count's excess.
func (k *Kernel) unpackBlock(before uint64, sum, squares int) {
	events, first := k.unpack(before), int(uint16(before>>laneDecline))
	k.burst.sum = events*first - sum
	k.burst.squares = events*first*first - 2*first*sum + squares
}

// unheard reports that nothing listens to the events: no journal, and no list of the immune.
func (k *Kernel) unheard() bool { return k.journal == nil && k.immunity.nodes == nil }
