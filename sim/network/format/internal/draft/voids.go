package draft

import (
	"slices"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// Meaning is what an attribute measures, and so what its 0 says.
type Meaning int

// The meanings.
const (
	Unknown  Meaning = iota // so the person is asked
	Presence                // whether there is an edge
	Strength                // of the contact; 0 is none
	Measure                 // a distance or a time; 0 is a contact like any other
)

// distanceNames are those of attributes that usually grow as a contact gets weaker.
var distanceNames = strings.Fields("distance dist length cost km meters metres miles")

// MeaningOf goes by the whole name where that drops edges: birth_weight is no strength.
func MeaningOf(name string) Meaning {
	words := text.Words(name)
	switch whole := strings.Join(words, ""); {
	case slices.Contains(strings.Fields("edge tie link linked connected present contact met"), whole):
		return Presence
	case slices.Contains(strings.Fields("weight weights edgeweight w wt value val count n freq frequency strength contacts gewicht poids peso"), whole):
		return Strength
	case slices.ContainsFunc(slices.Concat(distanceNames, StartNames, EndNames), func(known string) bool { return slices.Contains(words, known) }):
		return Measure
	}
	return Unknown
}

// voids are the edges whose value under one attribute may mean no contact.
type voids struct {
	stated  edgeSet // 0, NA or FALSE
	blank   edgeSet // empty, NaN and the like, which may also be a value that nobody knows
	na      bool    // some of the stated ones are NA
	example string
	line    int // of the example
	solid   int // one more than the last edge that had another value
}

func (v *voids) add(set *edgeSet, edge int, value string, line int) {
	if v.solid == edge+1 { // at another time
		return
	}
	if set.add(edge); v.example == "" {
		v.example, v.line = "no value", line
		if value != "" {
			v.example = "the value " + text.Quote(value)
		}
	}
}

func (v *voids) fill(edge int) {
	v.solid = edge + 1
	v.stated.remove(edge)
	v.blank.remove(edge)
}

// omitVoids leaves out the edges that the file says are none, and asks about those that it may.
func (d *Draft) omitVoids(l *listing) {
	own, weights := d.OwnAttribute(), d.weighing()
	var everyPair *bool // worked out once, if it is needed
	listsEveryPair := func() bool {
		if everyPair == nil {
			everyPair = new(l.hasEveryPair())
		}
		return *everyPair
	}
	var doubtful []*Attribute
	for _, a := range d.attributes {
		stated, blank := l.count(a.stated), l.count(a.blank)
		if stated+blank == 0 || a.Meaning == Measure && a != weights {
			continue
		}
		known := a == weights || a.Meaning == Presence || a.Meaning == Strength && a == own && weights == nil
		seen := a.Listens(d.edges) // on every edge
		switch {
		case a.solid == 0 && a != weights: // a column that was never filled in
			if known {
				d.Doubtf("No edge has a value above 0 under %s, so that was ignored and all were kept.", a.Title())
			}
		case (known || seen && 2*(stated+blank) > d.edges) && (blank > 0 || !known) && listsEveryPair():
			d.leaveOut(l, a, stated+blank, a.stated, a.blank)
		case known:
			if d.leaveOut(l, a, stated, a.stated); blank > 0 && a != weights {
				a.stated, a.example, a.line = nil, "no value", 0
				doubtful = append(doubtful, a)
			}
		case a.Doubtful || a == own && weights == nil || listsEveryPair():
			doubtful = append(doubtful, a)
		}
	}
	for _, a := range doubtful {
		if n := l.count(a.stated) + l.count(a.blank); n > 0 && !a.Compared && a.conditions == nil && (l.looped == 0 || a == own) {
			d.askAbout(a, n)
			return
		}
	}
}

func (d *Draft) leaveOut(l *listing, a *Attribute, count int, sets ...edgeSet) {
	for _, set := range sets {
		for edge := range set.all() {
			l.omit(edge)
		}
	}
	if count > 0 {
		d.Notef("Left out %s with 0, FALSE or no value under %s, as no contact%s.", text.Count(count, "listed edge"), a.Title(), text.FirstOn(a.line))
	}
}

func (d *Draft) askAbout(a *Attribute, count int) {
	positive := Compare(a.called(), ">", "0")
	d.Doubtf("Kept %s with %s under %s%s. If that means no contact, keep only those where %s.", text.Count(count, "listed edge"), a.example, a.Title(), text.FirstOn(a.line), positive)
	d.offerFilter("Such a value under "+a.Title()+" means no contact", positive)
	if a.problem == nil && !a.na {
		d.offerFilter("It is a contact like any other, as at a distance of 0", Compare(a.called(), ">=", "0"))
	}
}

// nearlyAll is the share of all pairs from which a listing or a graph counts as complete.
const nearlyAll = 0.9

// hasEveryPair recognises a matrix that was melted into rows.
func (l *listing) hasEveryPair() bool {
	const fewestOnASide = 3 // fewer make a star
	var sides [2]int
	seen := make([]uint8, l.nodes)
	for i, node := range l.ends {
		if bit := uint8(1) << (i % 2); seen[node]&bit == 0 {
			seen[node] |= bit
			sides[i%2]++
		}
	}
	needed := nearlyAll * min(float64(l.nodes)*float64(l.nodes-1)/2, float64(sides[0])*float64(sides[1]))
	if min(sides[0], sides[1]) < fewestOnASide || float64(len(l.ends)/2) < needed {
		return false
	}
	pairs := make([]uint64, 0, len(l.ends)/2)
	for i := 0; i < len(l.ends); i += 2 {
		if u, v := uint64(l.ends[i]), uint64(l.ends[i+1]); u != v {
			pairs = append(pairs, min(u, v)<<32|max(u, v))
		}
	}
	slices.Sort(pairs)
	return float64(len(slices.Compact(pairs))) >= needed
}
