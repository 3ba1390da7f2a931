package generate

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"sislab/sim/network"
	"sislab/sim/param"
)

// configuration is the configuration model with power-law degrees; with the
// structural cutoff it is the uncorrelated model of Catanzaro, Boguñá and
// Pastor-Satorras.
func configuration() model {
	return model{
		Group: param.Group{
			Name: "ucm", Title: "Configuration model",
			Help: "Degrees follow a power law and are wired at random.",
			Fields: []param.Field{
				nodesField(10000, "How many nodes the network has, planted hubs included."),
				{Name: "gamma", Label: "Exponent γ", Kind: param.Number, Default: 3.5,
					Help: "P(k) falls as k to the power −γ; the nearer γ is to 2, the larger the hubs."},
				{Name: "kmin", Label: "Smallest degree", Kind: param.Integer, Default: 3,
					Help: "Every node has at least this many neighbours."},
				{Name: "cutoff", Label: "Largest degree", Kind: param.ChoiceOrNumber, Default: string(Structural),
					Help: "The bound on the degrees that are drawn: a rule, or a number.",
					Choices: []param.Option{
						{Value: string(Structural), Label: "Structural, √N"},
						{Value: string(Natural), Label: "Natural (no bound)"},
						{Value: string(Rigid), Label: "Rigid (no outliers)"},
						{Value: string(MeanMaximum), Label: "Mean natural maximum"},
					}},
				{Name: "hubs", Label: "Planted hubs", Kind: param.Integers, Expert: true,
					Help: "The degrees of hubs to put in, whatever the cutoff."},
			},
		},
		random: true,
		bytes: func(s Spec, nodes, edges float64) float64 {
			largest := int(s.degreeLaw().meanMaximum(s.Nodes))
			return wiringBytes(nodes, edges, slices.Max(append([]int{largest}, s.Hubs...)))
		},
		check: checkConfiguration,
		size: func(s Spec) (int, float64) {
			ends := float64(s.Nodes-len(s.Hubs)) * s.degreeLaw().meanMaximum(1)
			for _, k := range s.Hubs {
				ends += float64(k)
			}
			return s.Nodes, ends / 2
		},
		degrees:  typicalConfiguration,
		describe: describeConfiguration,
		build:    buildConfiguration,
	}
}

func checkConfiguration(s *Spec) error {
	if err := needNodes(s, 2); err != nil {
		return err
	}
	if !(s.Gamma > 2 && s.Gamma <= 1000) {
		return param.Errorf("gamma", "γ = %v is out of range: use a value above 2, where the mean degree is finite, "+
			"and at most 1000; 3.5 is usual", asWritten(s.Gamma))
	}
	if err := s.KMin.between("kmin", 1, s.Nodes-1); err != nil {
		return err
	}
	kmax, err := s.kmax()
	if err != nil {
		return err
	}
	if kmax < int(s.KMin) {
		return param.Errorf("cutoff", "the cutoff allows degrees up to %d, below kmin = %d: "+
			"lower kmin, add nodes or choose another cutoff", kmax, s.KMin)
	}
	if len(s.Hubs) >= s.Nodes {
		return param.Errorf("hubs", "%d planted hubs leave no other node among %d: plant fewer or add nodes", len(s.Hubs), s.Nodes)
	}
	ends := (s.Nodes - len(s.Hubs)) * kmax
	for _, k := range s.Hubs {
		if err := Whole(k).between("hubs", 1, s.Nodes-1); err != nil {
			return err
		}
		ends += k
	}
	if kmax == int(s.KMin) && ends%2 != 0 {
		return param.Errorf("nodes", "with every degree at %d they add up to an odd number, so one edge would have a single end: "+
			"add a node or raise the cutoff", kmax)
	}
	if len(s.Hubs) > 0 && !graphical(classesOf(typicalConfiguration(*s))) {
		return param.Errorf("hubs", "the other nodes have too few links to supply these hubs without double edges: "+
			"plant fewer or smaller hubs, or raise kmin or the number of nodes")
	}
	return nil
}

// kmax returns the largest degree that the cutoff allows.
func (s Spec) kmax() (int, error) {
	n, gamma := float64(s.Nodes), float64(s.Gamma)
	var bound float64
	switch s.Cutoff {
	case Structural:
		bound = math.Sqrt(n)
	case Natural:
		bound = n
	case Rigid:
		const rounding = 1 + 1e-12 // so that a whole power is not floored to the integer below
		bound = float64(s.KMin) * pow(n, 0.75/(gamma-1)) * rounding
	case MeanMaximum:
		bound = math.Round(newPowerLaw(gamma, int(s.KMin), s.Nodes-1).meanMaximum(s.Nodes))
	default:
		degree, err := strconv.Atoi(string(s.Cutoff))
		if err != nil {
			return 0, param.Errorf("cutoff", "%q is not a cutoff: use %s, %s, %s, %s or a whole number",
				s.Cutoff, Structural, Natural, Rigid, MeanMaximum)
		}
		bound = float64(degree)
	}
	return int(min(bound, n-1)), nil
}

func (s Spec) degreeLaw() powerLaw {
	kmax, _ := s.kmax()
	return newPowerLaw(float64(s.Gamma), int(s.KMin), kmax)
}

func typicalConfiguration(s Spec) map[int]int {
	law := s.degreeLaw()
	counts := typicalCounts(s.Nodes-len(s.Hubs), law.kmin, law.kmax, law.tail)
	for _, k := range s.Hubs {
		counts[k]++
	}
	return counts
}

func describeConfiguration(s Spec) string {
	text := fmt.Sprintf("Configuration model, N = %s, γ = %v", grouped(s.Nodes), s.Gamma)
	if s.KMin != 3 {
		text += fmt.Sprintf(", kmin = %d", s.KMin)
	}
	switch s.Cutoff {
	case Structural:
	case Natural, Rigid, MeanMaximum:
		text += fmt.Sprintf(", %s cutoff", s.Cutoff)
	default:
		text += fmt.Sprintf(", k ≤ %s", s.Cutoff)
	}
	switch len(s.Hubs) {
	case 0:
	case 1:
		text += ", a hub of " + grouped(s.Hubs[0])
	default:
		text += fmt.Sprintf(", %d hubs of up to %s", len(s.Hubs), grouped(slices.Max(s.Hubs)))
	}
	return text
}

// buildConfiguration draws degrees until a simple graph can have them.
func buildConfiguration(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	attempts := min(max(1e7/s.Nodes, 5), 1000)
	law := s.degreeLaw()
	for range attempts {
		classes := drawDegrees(s, &law, src)
		if src.Err() != nil {
			return nil, src.Err()
		}
		if graphical(classes) {
			return wiredGraph(ctx, classes, src)
		}
	}
	return nil, param.Errorf("cutoff", "none of %d degree sequences drawn could be wired without double edges: "+
		"lower the cutoff or the planted hubs, or raise γ", attempts)
}

// drawDegrees returns the planted hubs and independent degrees for the other
// nodes. The last is drawn again until the sum is even.
func drawDegrees(s Spec, law *powerLaw, src source) []network.Class {
	counts, ends := map[int]int{}, 0
	for _, k := range s.Hubs {
		counts[k]++
		ends += k
	}
	var common [tabulatedDegrees]int // spares the map nearly every draw
	for range s.Nodes - len(s.Hubs) - 1 {
		if src.Stop(1) {
			return nil
		}
		k := law.draw(src)
		if ends += k; k-law.kmin < len(common) {
			common[k-law.kmin]++
		} else {
			counts[k]++
		}
	}
	for i, count := range common {
		counts[law.kmin+i] += count
	}
	last := law.kmin + (ends+law.kmin)%2 // stands if γ is so large that no other degree comes up
	for range 100 {
		if k := law.draw(src); (ends+k)%2 == 0 {
			last = k
			break
		}
	}
	counts[last]++
	return classesOf(counts)
}
