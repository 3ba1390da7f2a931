package draft

import (
	"math"

	"sislab/sim/network/format/internal/text"
)

// maxUnseen bounds the nodes that exist only as a count, so that a file of a few
// bytes cannot ask for gigabytes. A file may have ten more for each edge.
const maxUnseen = 1_000_000

// Fits says whether the ids on one side are all among 1…count, or all among
// 0…count−1, and returns the first number of that range.
func (d *Draft) Fits(side Side, count int64) (first int64, ok bool) {
	low, high := int64(math.MaxInt64), int64(0)
	for _, e := range d.entries {
		if e.side() != side {
			continue
		}
		if e.isWord() {
			return 1, false
		}
		low, high = min(low, e.number()), max(high, e.number())
	}
	first = min(low, 1)
	return first, high < first+count
}

// Fill adds the nodes first…first+count−1 that a file declares by their count.
// Call it after the edges.
func (d *Draft) Fill(side Side, first, count int64) error {
	if err := d.allowUnseen(count, count-int64(d.counts[side]), d.edges); err != nil {
		return err
	}
	for n := range count {
		d.Numbered(side, first+n)
	}
	return nil
}

func (d *Draft) allowUnseen(count, unseen int64, edges int) error {
	if err := d.Allow(int64(d.Nodes())+min(unseen, int64(d.maxNodes)+1), 0); err != nil {
		return err
	}
	if unseen > maxUnseen+10*int64(edges) {
		return text.TooLargef("the file declares %d nodes but never mentions %d of them; correct the count", count, unseen)
	}
	return nil
}

// Roll keeps track of the nodes that a file declares one by one.
type Roll struct {
	declared []bool
	count    int
	repeats  int
	repeated uint32
}

// Declare records the declaration of a node.
func (r *Roll) Declare(node uint32) {
	if missing := int(node) + 1 - len(r.declared); missing > 0 {
		r.declared = append(r.declared, make([]bool, missing)...)
	}
	if r.declared[node] {
		r.repeats++
		r.repeated = node
		return
	}
	r.declared[node] = true
	r.count++
}

// NoteRepeats notes the nodes of d that were declared twice.
func (r *Roll) NoteRepeats(d *Draft) {
	if r.repeats > 0 {
		d.Doubtf("Merged %s of an id that was already declared, such as %s.",
			text.Count(r.repeats, "declaration"), text.Quote(d.spelling(r.repeated)))
	}
}

// Call notes the nodes of d that were declared twice, or never.
func (r *Roll) Call(d *Draft) {
	r.NoteRepeats(d)
	if r.count == 0 || r.count == d.Nodes() {
		return
	}
	node := 0
	for node < len(r.declared) && r.declared[node] {
		node++
	}
	d.Doubtf("Added %s that edges name but the file does not declare, such as %s.",
		text.Count(d.Nodes()-r.count, "node"), text.Quote(d.spelling(uint32(node))))
}
