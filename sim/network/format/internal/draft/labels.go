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
	type item struct {
		key  int64
		node uint32
	}
	numbers := len(d.words) == 0 && len(d.names) == 0 && d.counts[Right] == 0
	var byNode []string
	if !numbers {
		byNode = d.uniqueLabels()
	}
	items := make([]item, d.Nodes())
	for node, e := range d.entries {
		items[node] = item{e.number(), uint32(node)}
		if !numbers {
			items[node].key = int64(len(byNode[node]))
		}
	}
	slices.SortFunc(items, func(a, b item) int {
		if a.key != b.key || numbers {
			return cmp.Compare(a.key, b.key)
		}
		return strings.Compare(byNode[a.node], byNode[b.node])
	})
	place = make([]uint32, len(items))
	for i, e := range items {
		place[e.node] = uint32(i)
	}
	if numbers && items[len(items)-1].key == int64(len(items)-1) {
		return nil, place
	}
	labels = make([]string, len(items))
	for i, e := range items {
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
		if slices.ContainsFunc(d.entries, func(e entry) bool { return !e.named }) {
			d.Notef("The two kinds of node use the same ids, so labels end in (left) or (right).")
		}
	}
	for node, e := range d.entries {
		if e.named {
			labels[node] = d.names[node]
		} else {
			labels[node] = d.spelling(uint32(node)) + suffix[e.side()]
		}
	}
	if len(d.names) > 0 || suffix[Left] != "" {
		d.tellApart(labels)
	}
	return labels
}

func (d *Draft) sidesShareID() bool {
	return slices.ContainsFunc(d.entries, func(e entry) bool {
		if e.side() == Left {
			return false
		}
		id := Number(Left, e.number())
		if e.isWord() {
			id = d.Word(Left, d.word(e.at))
		}
		return *d.place(id) != 0
	})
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
		id := d.spelling(uint32(node))
		if d.counts[Right] > 0 {
			id = [2]string{"left ", "right "}[d.entries[node].side()] + id
		}
		example = fmt.Sprintf("%s (%s)", label, id)
		for n := 2; uses[example] > 0; n++ {
			example = fmt.Sprintf("%s (%s, %d)", label, id, n)
		}
		labels[node], uses[example] = example, 1
		changed++
	}
	if changed > 0 {
		d.Notef("%s share their name with another; they stay apart, labelled like %s.", text.Count(changed, "node"), text.Quote(example))
	}
}
