package dynamics

import (
	"sislab/sim/network"
	"sislab/sim/param"
	"sislab/sim/sis"
)

var continuousSIS = Row{
	Group: param.Group{
		Name: "sis", Title: "SIS",
		Help: "Susceptible–infected–susceptible: a node that recovers can be infected again at once.",
	},
	Offers: Continuous | Stationary | Coupled | Held,
	Rule:   func(Spec) sis.Rule { return sis.Rule{} },
	Start:  0.5,
	Simulators: inRecords(inContinuousTime(
		func(g *network.Graph, _ sis.Rule) Simulator { return kernel{sis.NewKernel(g)} },
		func(g *network.Graph, _ sis.Rule) Simulator {
			s := sis.NewGillespie(g)
			return struct {
				*sis.Gillespie
				infectedOnly
			}{s, infectedOnly{s}}
		},
	)),
}
