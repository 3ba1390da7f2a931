package network

import (
	"strconv"

	"golang.org/x/text/unicode/norm"
)

// Find returns the node that bears each of the labels, or −1 where none does.
// It reads all nodes once, so ask for many labels in one call.
func (g *Graph) Find(labels ...string) []int {
	var found map[string]int
	if g.labels == nil {
		found = g.findIndices(labels)
	} else {
		found = g.findNames(labels)
	}
	nodes := make([]int, len(labels))
	for i, label := range labels {
		v, ok := found[label]
		if !ok {
			v = -1
		}
		nodes[i] = v
	}
	return nodes
}

func (g *Graph) findNames(labels []string) map[string]int {
	found := make(map[string]int, len(labels))
	for _, label := range labels {
		found[label], found[norm.NFC.String(label)] = -1, -1
	}
	for v, u := range g.origin {
		if found[g.labels[u]] < 0 {
			found[g.labels[u]] = v
		}
	}
	for _, label := range labels {
		if found[label] < 0 { // its accents may be typed apart, where a file's are composed when it is read
			found[label] = found[norm.NFC.String(label)]
		}
	}
	return found
}

// findIndices compares numbers, so that it need not spell out every label.
func (g *Graph) findIndices(labels []string) map[string]int {
	wanted := make(map[int]bool, len(labels))
	for _, label := range labels {
		if u, err := strconv.Atoi(label); err == nil {
			wanted[u] = true
		}
	}
	found := make(map[string]int, len(labels))
	for v := 0; v < g.Nodes() && len(found) < len(wanted); v++ {
		if wanted[g.Origin(v)] {
			found[g.Label(v)] = v
		}
	}
	return found
}
