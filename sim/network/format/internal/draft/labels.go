package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// order returns the labels, sorted by length and then by bytes (numbers thus by
// value), and each node's place among them. The graph then depends on the network
// alone, not on its format or on the order of its rows. Labels that are just
// 0…n−1 are returned as nil.
func (d *Draft) order() (labels []string, place []uint32) {
	type entry struct {
		key  int64
		node uint32
	}
	numbers := len(d.words) == 0 && len(d.names) == 0 && len(d.sides[Right].numbers) == 0
	var byNode []string
	if !numbers {
		byNode = d.uniqueLabels()
	}
	entries := make([]entry, d.Nodes())
	for node, id := range d.ids {
		entries[node] = entry{id.key, uint32(node)}
		if !numbers {
			entries[node].key = int64(len(byNode[node]))
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.key != b.key || numbers {
			return cmp.Compare(a.key, b.key)
		}
		return strings.Compare(byNode[a.node], byNode[b.node])
	})
	place = make([]uint32, len(entries))
	for i, e := range entries {
		place[e.node] = uint32(i)
	}
	if numbers && entries[len(entries)-1].key == int64(len(entries)-1) {
		return nil, place
	}
	labels = make([]string, len(entries))
	for i, e := range entries {
		if numbers {
			labels[i] = strconv.FormatInt(e.key, 10)
		} else {
			labels[i] = byNode[e.node]
		}
	}
	return labels, place
}

// uniqueLabels returns each node's name, or else its id, with as much added as
// it takes to tell the nodes apart.
func (d *Draft) uniqueLabels() []string {
	labels := make([]string, d.Nodes())
	suffix := [2]string{}
	if d.sidesShareID() {
		suffix = [2]string{" (left)", " (right)"}
		if slices.ContainsFunc(d.ids, func(id id) bool { return !id.named }) {
			d.Notef("The two kinds of node use the same ids, so labels end in (left) or (right).")
		}
	}
	for node, id := range d.ids {
		if id.named {
			labels[node] = d.names[node]
		} else {
			labels[node] = d.ID(uint32(node)) + suffix[id.side]
		}
	}
	if len(d.names) > 0 || suffix[Left] != "" {
		d.tellApart(labels)
	}
	return labels
}

func (d *Draft) sidesShareID() bool {
	return shareKey(d.sides[Right].numbers, d.sides[Left].numbers) || shareKey(d.sides[Right].words, d.sides[Left].words)
}

func shareKey[K comparable](a, b map[K]uint32) bool {
	for key := range a {
		if _, ok := b[key]; ok {
			return true
		}
	}
	return false
}

func (d *Draft) tellApart(labels []string) {
	uses := make(map[string]int, len(labels))
	for _, label := range labels {
		uses[label]++
	}
	changed, example := 0, ""
	for node, label := range labels {
		if uses[label] == 1 {
			continue
		}
		id := d.ID(uint32(node))
		if len(d.sides[Right].numbers) > 0 {
			id = [2]string{"left ", "right "}[d.ids[node].side] + id
		}
		example = fmt.Sprintf("%s (%s)", label, id)
		for n := 2; uses[example] > 0; n++ {
			example = fmt.Sprintf("%s (%s, %d)", label, id, n)
		}
		labels[node], uses[example] = example, 1
		changed++
	}
	if changed > 0 {
		d.Notef("%d nodes share their name with another; they stay apart, labelled like %s.", changed, text.Quote(example))
	}
}
