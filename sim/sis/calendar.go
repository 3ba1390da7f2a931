package sis

import (
	"math"
	"math/bits"
	"slices"
)

// reaction is something that is due at a time: a node's attempt on a neighbour, or an ending,
// which is that of its infection or of its immunity. Its four fields travel in registers.
type reaction struct {
	time  float64
	until float64 // when an attempt's source recovers; else recoveryMark or waningMark
	span  float64 // the mean wait between an edge's attempts; of a recovery, when its node is susceptible
	nodes uint64  // the source, and below it the target
}

const recoveryMark, waningMark = 0, -1

func between(source, target uint32) uint64 { return uint64(source)<<32 | uint64(target) }

func (r reaction) source() uint32 { return uint32(r.nodes >> 32) }
func (r reaction) target() uint32 { return uint32(r.nodes) }

// calendar yields reactions in the order of their times, in O(1) each (Brown, Commun. ACM 31,
// 1220, 1988). Time is cut into days. A reaction is put on its day's shelf, in a ring of them,
// and a day is sorted when it begins. Those that are added during their own day wait in a heap,
// and so do all while there are few.
type calendar struct {
	daysPerTime float64 // 0 while the heap holds everything
	day         int64
	ring        shelves // day d is on shelf d mod days, among those of later laps
	days        int64

	today []reaction // sorted; those before next are done
	next  int
	heap  []reaction

	// If apart is set, endings have a second ring, and today's are listed here in no order.
	apart   bool
	endings []reaction

	fewest, most int // infected nodes between which the length of a day is kept

	unsorted []reaction
	slots    []uint32
}

const (
	// With fewer infected nodes than heapNodes, the heap alone is faster.
	heapNodes = 6
	// With n infected nodes a unit of time has daysPerRoot·√n days. So they grow both shorter,
	// which leaves fewer reactions to the heap, and fuller, which makes them cheaper to open.
	daysPerRoot = 0.75
	// ringTime is the least that a lap spans. One recovery in 55 is further off.
	ringTime = 4
	// fewToSort are sorted by insertion alone.
	fewToSort = 8
)

// clear empties the calendar, and keeps its memory. Call fit next.
func (c *calendar) clear() {
	c.today, c.heap, c.endings, c.next = c.today[:0], c.heap[:0], c.endings[:0], 0
	c.ring.reset(0)
}

// fits reports whether the days are about right for that many infected nodes.
func (c *calendar) fits(infected int) bool { return infected >= c.fewest && infected <= c.most }

// fit chooses the length of a day for that many infected nodes, and files all reactions anew.
func (c *calendar) fit(infected int, now float64, apart bool) {
	pending := c.unsorted[:0]
	c.each(func(list []reaction) { pending = append(pending, list...) })
	c.clear()
	c.daysPerTime, c.day, c.days, c.apart, c.fewest, c.most = 0, 0, 0, apart, 0, 2*heapNodes
	if infected > heapNodes {
		c.daysPerTime, c.fewest, c.most = daysPerRoot*math.Sqrt(float64(infected)), infected/3, 2*infected
		lap := max(ringTime, float64(len(pending))/float64(infected)) // immunity can last much longer
		c.day, c.days = c.dayOf(now)-1, 1<<bits.Len(uint(lap*c.daysPerTime))
		c.ring.reset(2 * int(c.days))
	}
	for _, r := range pending {
		if r.until > recoveryMark {
			c.add(r)
		} else {
			c.addEnding(r)
		}
	}
	if c.unsorted = pending; len(pending) > largestKept {
		c.unsorted = nil
	}
}

// largestKept is the longest scratch list that is worth its memory between uses.
const largestKept = 1 << 16

// each visits all pending reactions, list by list.
func (c *calendar) each(visit func([]reaction)) {
	visit(c.today[c.next:])
	visit(c.heap)
	visit(c.endings)
	for shelf := range c.ring.ends {
		c.ring.each(shelf, func(_ uint32, list []reaction) { visit(list) })
	}
}

func (c *calendar) dayOf(time float64) int64 { return int64(time * c.daysPerTime) }

// midnight returns when today ends.
func (c *calendar) midnight() float64 { return float64(c.day+1) / c.daysPerTime }

func (c *calendar) add(r reaction) {
	if day := c.dayOf(r.time); day > c.day {
		c.ring.put(int(day&(c.days-1)), r)
	} else {
		c.push(r)
	}
}

func (c *calendar) addEnding(r reaction) {
	switch day := c.dayOf(r.time); {
	case !c.apart:
		c.add(r)
	case day > c.day:
		c.ring.put(int(c.days+day&(c.days-1)), r)
	default:
		c.endings = append(c.endings, r)
	}
}

// addAll adds attempts, or endings that are kept apart, without a call for most.
func (c *calendar) addAll(list []reaction, endings bool) {
	ends, add, mask := c.ring.ends[:c.days], c.add, c.days-1
	if endings {
		ends, add = c.ring.ends[c.days:], c.addEnding
	}
	direct := 0
	for _, r := range list {
		day := c.dayOf(r.time)
		if end := ends[day&mask]; day > c.day && end%chunkSize != 0 {
			c.ring.pool[end], ends[day&mask] = r, end+1
			direct++
		} else {
			add(r)
		}
	}
	c.ring.held += direct
}

func (c *calendar) push(r reaction) {
	c.heap = append(c.heap, r)
	heap, i := c.heap, len(c.heap)-1
	for ; i > 0 && r.time < heap[(i-1)/2].time; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = r
}

// dayIsOver reports that take has nothing left for today.
func (c *calendar) dayIsOver() bool { return c.next == len(c.today) && len(c.heap) == 0 }

// take removes and returns the next reaction, unless it is due at end or later.
func (c *calendar) take(end float64) (r reaction, ok bool) {
	if c.next < len(c.today) && (len(c.heap) == 0 || c.today[c.next].time <= c.heap[0].time) {
		if r = c.today[c.next]; r.time >= end {
			return r, false
		}
		c.next++
		return r, true
	}
	if c.heap[0].time >= end {
		return r, false
	}
	return c.pop(), true
}

// pop removes and returns the first reaction of the heap.
func (c *calendar) pop() reaction {
	r, heap, i := c.heap[0], c.heap[:len(c.heap)-1], 0
	last := &c.heap[len(heap)]
	for child := 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].time < heap[child].time {
			child++
		}
		if last.time <= heap[child].time {
			break
		}
		heap[i], i = heap[child], child
	}
	c.heap[i], c.heap = *last, heap
	return r
}

// open begins the next day, and reports whether anything is still to come.
func (c *calendar) open() bool {
	if c.ring.held == 0 {
		return false
	}
	c.day++
	shelf := int(c.day & (c.days - 1))
	if c.today, c.unsorted, c.next = c.sorted(c.due(c.unsorted[:0], shelf)); c.apart {
		c.endings = c.due(c.endings, int(c.days)+shelf)
	}
	return true
}

// due moves today's reactions from a shelf to dst.
func (c *calendar) due(dst []reaction, shelf int) []reaction {
	i := len(dst)
	for dst = c.ring.empty(dst, shelf); i < len(dst); {
		if c.dayOf(dst[i].time) <= c.day {
			i++
			continue
		}
		c.ring.put(shelf, dst[i])
		dst[i], dst = dst[len(dst)-1], dst[:len(dst)-1]
	}
	return dst
}

// sorted returns a day's reactions in order, and the list that is free. Their times are spread
// about evenly, so once they are dealt into twice as many slots, insertion has little left to do.
func (c *calendar) sorted(due []reaction) (today, free []reaction, next int) {
	today, free = due, c.today
	if len(due) > fewToSort {
		today, free = slices.Grow(c.today[:0], len(due))[:len(due)], due
		if !c.deal(today, due) {
			slices.SortStableFunc(today, func(a, b reaction) int { return int(math.Float64bits(a.time) - math.Float64bits(b.time)) })
		}
	}
	for i := 1; i < len(today); i++ {
		if today[i].time < today[i-1].time {
			r, j := today[i], i
			for ; j > 0 && r.time < today[j-1].time; j-- {
				today[j] = today[j-1]
			}
			today[j] = r
		}
	}
	return today, free, 0
}

// deal is a counting sort by slot. It reports whether no slot got many, as one does when heavy
// edges carry a start across the network in an instant.
func (c *calendar) deal(dst, due []reaction) (even bool) {
	const crowdedSlot = 64
	n := 2 * len(due)
	c.slots = slices.Grow(c.slots[:0], n+1+len(due))[:n+1+len(due)]
	starts, slots := c.slots[:n+1], c.slots[n+1:]
	clear(starts)
	day, perDay := float64(c.day), float64(n-1)
	for i := range due {
		slots[i] = uint32((float64(due[i].time*c.daysPerTime) - day) * perDay)
		starts[slots[i]]++
	}
	var sum, all uint32
	for i, count := range starts {
		starts[i], sum, all = sum, sum+count, all|count
	}
	for i, slot := range slots {
		dst[starts[slot]] = due[i]
		starts[slot]++
	}
	return all < crowdedSlot
}
