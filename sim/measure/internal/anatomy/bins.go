package anatomy

import "sislab/sim/network"

// binRatio is the most by which degrees differ within a bin. Each degree up to 7 thus
// has its own.
const binRatio = 1.15

// DegreeBins groups nodes by degree, largest first.
type DegreeBins []DegreeBin

// DegreeBin is the nodes of one degree, or of a narrow range of them in the tail.
type DegreeBin struct {
	First, Nodes int     // no node of it has a number below First
	Degree       float64 // the mean
}

// BinDegrees groups the nodes of one component of g.
func BinDegrees(g *network.Graph, c Component) (bins DegreeBins) {
	top := 0
	for _, class := range g.Classes() {
		count := c.below(class.First+class.Count) - c.below(class.First)
		if count == 0 {
			continue
		}
		if len(bins) == 0 || float64(class.Degree)*binRatio < float64(top) {
			bins, top = append(bins, DegreeBin{First: class.First}), class.Degree
		}
		b := &bins[len(bins)-1]
		b.Nodes += count
		b.Degree += (float64(class.Degree) - b.Degree) * float64(count) / float64(b.Nodes)
	}
	return bins
}

// Of returns the bin of node v. It looks from the end, where most nodes are.
func (bins DegreeBins) Of(v uint32) int {
	i := len(bins) - 1
	for bins[i].First > int(v) {
		i--
	}
	return i
}
