package syntax

import (
	"cmp"
	"strconv"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// references are the ends of JSON links. Whether they are ids, names or places
// in the list of nodes shows only when the whole file has been read.
type references struct {
	index map[string]uint32 // into words
	words []string
	lines []int // where each word first stands
	uses  []uint32
}

func (r *references) add(word string, line int) {
	i, ok := r.index[word]
	if !ok {
		i = uint32(len(r.words))
		r.index[word] = i
		r.words, r.lines = append(r.words, word), append(r.lines, line)
	}
	r.uses = append(r.uses, i)
}

// match returns, for each word, the place of the node with that key or else −1,
// and the number of words that found none.
func (r *references) match(nodes []jsonItem, key func(place int) string) (places []int, missing int) {
	byKey := make(map[string]int, len(nodes))
	for place := range nodes {
		byKey[key(place)] = place
	}
	for _, word := range r.words {
		place, ok := byKey[word]
		if n, whole := text.Whole(word); !ok && whole {
			place, ok = byKey[strconv.FormatInt(n, 10)]
		}
		if !ok {
			place = -1
			missing++
		}
		places = append(places, place)
	}
	return places, missing
}

// bestMatch tries ids, names and places in turn. If none explains every end, it
// returns the closest.
func (r *references) bestMatch(d *draft.Draft, nodes []jsonItem) (places []int, missing int) {
	byID, noID := r.match(nodes, func(i int) string { return nodes[i].id })
	if noID == 0 {
		return byID, 0
	}
	byName, noName := r.match(nodes, func(i int) string { return nodes[i].name })
	if noName == 0 {
		return byName, 0
	}
	places, missing = byID, noID
	if noName < noID {
		places, missing = byName, noName
	}
	for first := range 2 {
		byPlace, noPlace := r.match(nodes, func(i int) string { return strconv.Itoa(first + i) })
		if missing == len(r.words) && nodes != nil && nodes[0].id == "" && noPlace < missing {
			places, missing = byPlace, noPlace
		}
		if noPlace == 0 {
			note := d.Notef
			if first == 1 || noID < len(r.words) {
				note = d.Doubtf
			}
			note("Links name their ends by place in the list of nodes, counted from %d.", first)
			return byPlace, 0
		}
	}
	return places, missing
}

// resolve adds the nodes and the links to d.
func (r *references) resolve(d *draft.Draft, nodes []jsonItem) error {
	places, missing := r.bestMatch(d, nodes)
	var roll draft.Roll
	declared := make([]uint32, len(nodes))
	allHaveIDs := true
	for _, item := range nodes {
		allHaveIDs = allHaveIDs && item.id != ""
	}
	for place, item := range nodes {
		id := item.id
		if !allHaveIDs {
			id = strconv.Itoa(place)
		}
		declared[place] = d.Node(draft.Left, []byte(id))
		roll.Declare(declared[place])
		d.Name(declared[place], []byte(cmp.Or(item.name, item.id)))
	}
	ends := make([]uint32, len(places))
	for i, place := range places {
		switch {
		case place >= 0:
			ends[i] = declared[place]
		case len(nodes) > 0 && (!allHaveIDs || 2*missing > len(places)):
			return text.Errorf(r.lines[i], "a link ends at %s, which is no node's id, name or place; add the node or remove the link", text.Quote(r.words[i]))
		default:
			ends[i] = d.Node(draft.Left, []byte(r.words[i]))
		}
	}
	roll.Call(d)
	for i := 0; i < len(r.uses); i += 2 {
		if err := d.Edge(ends[r.uses[i]], ends[r.uses[i+1]]); err != nil {
			return err
		}
	}
	return nil
}
